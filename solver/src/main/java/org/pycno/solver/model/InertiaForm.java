package org.pycno.solver.model;

/** How the time derivative of the momentum is written. */
public enum InertiaForm {
  /** ∂t(ρu). */
  MOMENTUM(1),
  /** √ρ ∂t(√ρ u). */
  MIXED(0.5),
  /** ρ ∂t u. */
  VELOCITY(0);

  private final double s;

  InertiaForm(double s) {
    this.s = s;
  }

  /** Returns the weight of u ∂t ρ in the momentum equation. */
  public double s() {
    return s;
  }
}
