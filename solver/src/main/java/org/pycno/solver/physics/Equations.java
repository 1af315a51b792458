package org.pycno.solver.physics;

import org.pycno.solver.field.State;
import org.pycno.solver.form.WeakForm;

/** Equations for the unknown of a {@link Stage}, one for each of its fields and in their order. */
public interface Equations {
  /** The terms that depend on the unknown, to be added to {@code residual}. */
  WeakForm form(State residual);

  /**
   * Brings the form's domain-wide numbers up to date with the unknown's owned values, and sets
   * {@code residual} to the terms that do not depend on it. Collective.
   */
  void begin(State residual);

  /** The rates at which the unknown adds to this rank's {@link State#deposits}. */
  double[] deposition();
}
