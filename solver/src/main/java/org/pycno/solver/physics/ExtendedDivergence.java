package org.pycno.solver.physics;

import org.pycno.solver.constraint.Constraints;
import org.pycno.solver.form.Expr;
import org.pycno.solver.form.FieldGroup;
import org.pycno.solver.form.Region;
import org.pycno.solver.form.Variation;
import org.pycno.solver.form.Vector;
import org.pycno.solver.form.WeakForm;

/**
 * Reads every divergence as that of the field extended by zero across a faceted slip wall. There a
 * term (f, div u) gains −⟨f, u·n⟩, and (f, div v) gains −⟨f, v·n⟩. Integration by parts then has no
 * boundary term, so the conservation proofs hold, and the hydrostatic pressure does no work.
 */
public final class ExtendedDivergence {
  private final Region.Surface jumps;
  private final Vector n;

  /** Takes an expression that is linear in div u to its coefficient times −u·n. */
  private final Variation jump;

  public ExtendedDivergence(Constraints constraints, Flow flow) {
    jumps = constraints.jumps();
    n = Vector.normal(flow.u().size());
    jump = new Variation().vary((Expr.Operation) flow.divU(), flow.u().dot(n).times(-1));
  }

  /** Extends a form whose momentum equation has the term −(pressure, div v). */
  public WeakForm extend(WeakForm form, FieldGroup momentum, Expr pressure) {
    for (WeakForm.Equation equation : form.equations(Region.Cells.ALL)) {
      form.on(jumps).add(equation.result(), jump.of(equation.source()));
    }
    form.on(jumps).add(momentum, pressure.times(n));
    return form;
  }

  /** Adds to a form the integral of an expression that may have div u in it. */
  public void integrate(WeakForm form, Expr integrand) {
    andIntegrate(form.integrate(Expr.ZERO), integrand);
  }

  /** The same, as a part of the integral that was added last. */
  public void andIntegrate(WeakForm form, Expr integrand) {
    form.andIntegrate(integrand).on(jumps).andIntegrate(jump.of(integrand));
  }
}
