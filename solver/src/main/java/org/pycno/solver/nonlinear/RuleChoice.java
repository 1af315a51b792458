package org.pycno.solver.nonlinear;

/**
 * Chooses which residuals of a solve are integrated exactly: the first, any that may be the last,
 * and one whenever the coarse rule's own error could begin to show.
 */
final class RuleChoice {
  /** The coarse rule is trusted to divide the error by this much. */
  private static final double TRUSTED_REDUCTION = 40;

  /** An exact residual too soon costs less than an iteration too many. */
  private static final double CAUTION = 1.5;

  private final double tolerance;

  /** What an iteration has lately multiplied the error by. */
  private double contraction = 0.2;

  private double latest;
  private double atLastExact;
  private boolean nextIsExact = true;

  RuleChoice(double tolerance) {
    this.tolerance = tolerance;
  }

  boolean nextIsExact() {
    return nextIsExact;
  }

  /** Takes the error after an iteration of the present solve, counted from one. */
  void observe(int iteration, boolean exact, double error) {
    boolean stalled = iteration > 1 && error >= latest;
    if (iteration > 1 && !stalled) {
      contraction = (contraction + error / latest) / 2;
    }
    latest = error;
    atLastExact = exact ? error : atLastExact;
    // Calibrating costs one coarse residual, and pays only if two more follow.
    double expected = error * Math.pow(contraction, exact ? 2 : 1);
    nextIsExact =
        stalled || !(expected > CAUTION * tolerance && error * TRUSTED_REDUCTION > atLastExact);
  }
}
