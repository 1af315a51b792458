package org.pycno.solver.model;

/** The time integrator. */
public enum Scheme {
  CRANK_NICOLSON(2),
  BDF2(2),
  BDF3(3),
  BDF4(4);

  private final int order;

  Scheme(int order) {
    this.order = order;
  }

  /** Returns the order of accuracy. */
  public int order() {
    return order;
  }
}
