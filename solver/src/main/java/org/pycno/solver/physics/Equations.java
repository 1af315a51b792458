package org.pycno.solver.physics;

import org.pycno.solver.field.State;
import org.pycno.solver.form.WeakForm;

/**
 * Equations for a {@link TimeLevel}, one for each of its fields and in their order, as a time
 * scheme has posed them.
 */
public interface Equations {
  /** The terms that depend on the unknown, to be added to {@code residual}. */
  WeakForm form(State residual);

  /**
   * Brings the form's domain-wide numbers up to date with the unknown's owned values. Collective.
   */
  void update();

  /** Sets {@code residual} to this rank's part of the terms that do not depend on the unknown. */
  void begin(State residual);

  /** The rates at which the unknown adds to this rank's {@link State#deposits}. */
  double[] deposition();
}
