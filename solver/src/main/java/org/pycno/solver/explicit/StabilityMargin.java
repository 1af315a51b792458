package org.pycno.solver.explicit;

import org.pycno.solver.state.StateReader;
import org.pycno.solver.state.StateWriter;

/**
 * How far beyond the {@link StabilityLimit} the step may go. That limit treats each cell as if its
 * flow went on for ever, and the true one is often a third longer. So the step creeps past it while
 * the stages show only slow modes, and backs off as soon as a fast one stands out from their error.
 * What a loose inner iteration leaves counts as such a mode, and rightly: near the limit it needs
 * more sweeps than the longer step saves. It moves in fixed ratios, so round-off cannot change the
 * sequence of steps.
 */
final class StabilityMargin {
  /** Rough flows show a |λΔt| of about 0.6, and a mode that is unstable has 2.8. */
  private static final double CALM = 1;

  private static final double RESTLESS = 1.3;
  private static final double ADVANCE = 1.01;
  private static final double RETREAT = 0.96;
  private static final double MOST = 1.6;
  private static final String SAVED_AS = "stability_margin";

  private double factor = 1;

  double factor() {
    return factor;
  }

  /**
   * Takes in a step.
   *
   * @param stiffness see {@link StepError.Estimate}
   * @param wasLimited whether it was stability that set the step's length
   */
  void observe(double stiffness, boolean wasLimited) {
    if (!(stiffness <= RESTLESS)) {
      factor = Math.max(1, factor * RETREAT);
    } else if (wasLimited && stiffness < CALM) {
      factor = Math.min(MOST, factor * ADVANCE);
    }
  }

  void save(StateWriter out) {
    out.numbers(SAVED_AS, new double[] {factor});
  }

  void restore(StateReader in) {
    factor = in.has(SAVED_AS) ? in.numbers(SAVED_AS)[0] : 1;
  }
}
