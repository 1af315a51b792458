package org.pycno.solver.model;

/** The polynomial degrees of the three Lagrange spaces. */
public record Degrees(int density, int velocity, int pressure) {
  /** The highest degree of any space. */
  public static final int MAX = 4;

  /** Returns the degree to which quadrature must be exact for conservation to hold. */
  public int quadrature() {
    return Math.max(density + 3 * velocity - 1, 2 * density + velocity - 1);
  }
}
