package org.pycno.solver.model;

/** The time integrator. */
public enum Scheme {
  CRANK_NICOLSON(2, 0.5),
  BDF2(2, 1),
  BDF3(3, 1),
  BDF4(4, 1),
  /** The classical Runge–Kutta scheme, for a box of bricks. */
  RK4(4, 1);

  private final int order;
  private final double stagePosition;

  Scheme(int order, double stagePosition) {
    this.order = order;
    this.stagePosition = stagePosition;
  }

  /** Returns the CFL number above which it amplifies the shortest waves of an inviscid flow. */
  public double stableCfl() {
    return this == BDF4 ? 0.15 : Double.POSITIVE_INFINITY;
  }

  /** Returns whether it solves no nonlinear equations, and so must limit its own step. */
  public boolean isExplicit() {
    return this == RK4;
  }

  /** Returns the share of the step after which the equations hold. */
  public double stagePosition() {
    return stagePosition;
  }

  /**
   * Returns whether D(ab) = a Db + b Da holds exactly for its time derivative D. Only then can it
   * conserve what is quadratic in the unknowns.
   */
  public boolean obeysProductRule() {
    return stagePosition == 0.5;
  }

  /** Returns the order of accuracy. */
  public int order() {
    return order;
  }
}
