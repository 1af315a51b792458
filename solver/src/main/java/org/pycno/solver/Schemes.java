package org.pycno.solver;

import org.pycno.solver.explicit.ExplicitFamily;
import org.pycno.solver.implicit.ImplicitFamily;
import org.pycno.solver.model.Scheme;
import org.pycno.solver.time.SchemeFamily;

/** The one place that knows which family a time scheme belongs to. */
public final class Schemes {
  private Schemes() {}

  public static SchemeFamily familyOf(Scheme scheme) {
    return scheme.isExplicit() ? new ExplicitFamily() : new ImplicitFamily();
  }
}
