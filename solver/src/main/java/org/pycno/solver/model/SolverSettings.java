package org.pycno.solver.model;

/**
 * How each step is solved.
 *
 * @param tolerance the remaining error in density and velocity, relative to their size
 * @param lowMemory whether to trade speed for memory
 */
public record SolverSettings(double tolerance, SolverMethod method, boolean lowMemory) {
  public static final SolverSettings DEFAULT = new SolverSettings(1e-10, SolverMethod.AUTO, false);
}
