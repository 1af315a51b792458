package org.pycno.solver.model;

/**
 * The discrete equations.
 *
 * @param stabilization the strength of the residual-based artificial viscosity; 0 turns it off and
 *     1 is the recommended amount
 */
public record Discretization(
    Formulation formulation,
    InertiaForm form,
    Conserve conserve,
    Degrees degrees,
    double stabilization) {

  /** Returns whether θ, the projection of |u|², is an unknown. The mixed form never needs it. */
  public boolean hasTheta() {
    return conserve == Conserve.ENERGY && form != InertiaForm.MIXED;
  }
}
