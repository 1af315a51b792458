package org.pycno.solver.physics;

import org.jspecify.annotations.Nullable;
import org.pycno.solver.domain.Domain;
import org.pycno.solver.field.State;
import org.pycno.solver.form.FieldGroup;
import org.pycno.solver.form.Vector;
import org.pycno.solver.form.WeakForm;
import org.pycno.solver.kernel.Kernel;

/**
 * The terms of the momentum residual that are known before a stage is solved, and so are integrated
 * only once.
 */
public final class Load {
  private final Domain domain;
  private final @Nullable Kernel forcing;
  private @Nullable FieldGroup values;

  Load(Domain domain, Vector force) {
    this.domain = domain;
    forcing = force.isZero() ? null : adding(force.times(-1));
  }

  /** A kernel that adds (source, v) to the load. */
  public Kernel adding(Vector source) {
    if (values == null) {
      values = FieldGroup.in(domain.velocitySpace(), domain.dimension());
    }
    return domain.compile(new WeakForm().add(values, source));
  }

  /** Starts again with −(f, v) at the level's time. */
  public void reset() {
    if (values != null) {
      values.clear();
    }
    if (forcing != null) {
      forcing.evaluate();
    }
  }

  /**
   * Sets a residual to this rank's cells' part, ghosts included, to be accumulated with the rest.
   */
  public void copyTo(State residual) {
    residual.clear();
    if (values != null) {
      FieldGroup momentum = residual.velocity();
      System.arraycopy(
          values.values(), 0, momentum.values(), momentum.offset(), values.values().length);
    }
  }
}
