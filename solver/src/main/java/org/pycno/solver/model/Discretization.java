package org.pycno.solver.model;

/**
 * The discrete equations.
 *
 * @param stabilization the strength of the residual-based artificial viscosity; 0 turns it off and
 *     1 is the recommended amount
 * @param bounded whether a limiter keeps the density within its initial and boundary values
 */
public record Discretization(
    Formulation formulation,
    InertiaForm form,
    Conserve conserve,
    Degrees degrees,
    double stabilization,
    boolean bounded) {
  public Discretization {
    if (formulation.totalEnergy() && degrees.density() > degrees.pressure()) {
      throw new IllegalArgumentException(
          "the total-energy term needs a density degree of at most the pressure's");
    }
  }

  /** Without a limiter. */
  public Discretization(
      Formulation formulation,
      InertiaForm form,
      Conserve conserve,
      Degrees degrees,
      double stabilization) {
    this(formulation, form, conserve, degrees, stabilization, false);
  }

  /** Returns whether θ, the projection of |u|², is an unknown. The mixed form never needs it. */
  public boolean hasTheta() {
    return conserve == Conserve.ENERGY && form != InertiaForm.MIXED;
  }
}
