package org.pycno.solver.model;

/**
 * How far to go and in what steps.
 *
 * @param step the fixed step or, with step control, the first one; 0 lets the solver pick it
 * @param cfl the CFL number that step control aims at; 0 for a fixed step
 * @param maxStep the largest step; infinite if there is no limit
 * @param sMin a step is redone if the next would be smaller than this fraction of it
 * @param sMax the largest factor by which a step may grow
 */
public record TimeStepping(
    Scheme scheme, double end, double step, double cfl, double maxStep, double sMin, double sMax) {
  public static final double DEFAULT_S_MIN = 0.8;
  public static final double DEFAULT_S_MAX = 1.2;

  /** Returns equal steps up to the end. */
  public static TimeStepping fixed(Scheme scheme, double end, double step) {
    return new TimeStepping(
        scheme, end, step, 0, Double.POSITIVE_INFINITY, DEFAULT_S_MIN, DEFAULT_S_MAX);
  }

  /** Returns whether the step follows the CFL number. */
  public boolean isAdaptive() {
    return cfl > 0;
  }
}
