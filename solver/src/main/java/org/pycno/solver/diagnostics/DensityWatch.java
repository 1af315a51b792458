package org.pycno.solver.diagnostics;

import java.util.Locale;
import java.util.Map;
import org.apache.logging.log4j.LogManager;
import org.pycno.solver.advice.Pitfalls;
import org.pycno.solver.field.Range;

/** Warns when the density strays far from its initial range, and again when it nears zero. */
final class DensityWatch {
  /** As a share of the initial range. */
  private static final double BAD_OVERSHOOT = 0.1;

  /** As a share of the least initial density. */
  private static final double NEAR_ZERO = 0.25;

  private final Observed run;
  private boolean warnedOfOvershoot;
  private boolean warnedOfZero;

  DensityWatch(Observed run) {
    this.run = run;
  }

  void check(Map<String, Double> row) {
    Range range = run.bounds().density();
    double least = Diagnostic.column(row, Columns.DENSITY_MIN);
    double most = Diagnostic.column(row, Columns.DENSITY_MAX);
    double overshoot = Math.max(range.least() - least, most - range.most());
    if (!warnedOfZero && least < NEAR_ZERO * range.least()) {
      warnedOfZero = true;
      warnedOfOvershoot = true;
      warn("is close to zero, where the equations break down", least, most);
    } else if (!warnedOfOvershoot
        && overshoot > BAD_OVERSHOOT * (range.isUniform() ? range.most() : range.width())) {
      warnedOfOvershoot = true;
      warn("has left its initial range by more than a tenth", least, most);
    }
  }

  private void warn(String what, double least, double most) {
    if (!run.domain().communicator().isRoot()) {
      return;
    }

    // Seawater's densities differ only from the fifth digit on, and a float shows seven.
    LogManager.getLogger(DensityWatch.class)
        .warn(
            String.format(
                Locale.ROOT,
                "At t = %.4g the density %s: it spans %s to %s, and began with %s to %s. %s",
                run.stepper().time(),
                what,
                (float) least,
                (float) most,
                (float) run.bounds().density().least(),
                (float) run.bounds().density().most(),
                new Pitfalls(run.domain().mesh().source(), run.problem()).strayDensityAdvice()));
  }
}
