package org.pycno.solver.model;

/** The polynomial degrees of the three Lagrange spaces. */
public record Degrees(int density, int velocity, int pressure) {
  /** The highest degree of any space. */
  public static final int MAX = 4;
}
