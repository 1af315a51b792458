package org.pycno.solver.diagnostics.totals;

import java.util.Locale;
import java.util.Map;
import org.apache.logging.log4j.LogManager;
import org.pycno.solver.advice.Pitfalls;
import org.pycno.solver.diagnostics.Columns;
import org.pycno.solver.diagnostics.Diagnostic;
import org.pycno.solver.domain.Domain;
import org.pycno.solver.field.Bounds;
import org.pycno.solver.field.Range;

/** Warns when the density strays far from its initial range, and again when it nears zero. */
public final class DensityWatch {
  /** As a share of the initial range. */
  private static final double BAD_OVERSHOOT = 0.1;

  /** As a share of the least initial density. */
  private static final double NEAR_ZERO = 0.25;

  private final Domain domain;
  private final Bounds bounds;
  private boolean warnedOfOvershoot;
  private boolean warnedOfZero;

  public DensityWatch(Domain domain, Bounds bounds) {
    this.domain = domain;
    this.bounds = bounds;
  }

  public void check(Map<String, Double> row) {
    Range range = bounds.density();
    double least = Diagnostic.column(row, Columns.DENSITY_MIN);
    double most = Diagnostic.column(row, Columns.DENSITY_MAX);
    double overshoot = Math.max(range.least() - least, most - range.most());
    if (!warnedOfZero && least < NEAR_ZERO * range.least()) {
      warnedOfZero = true;
      warnedOfOvershoot = true;
      warn("is close to zero, where the equations break down", row, least, most);
    } else if (!warnedOfOvershoot
        && overshoot > BAD_OVERSHOOT * (range.isUniform() ? range.most() : range.width())) {
      warnedOfOvershoot = true;
      warn("has left its initial range by more than a tenth", row, least, most);
    }
  }

  private void warn(String what, Map<String, Double> row, double least, double most) {
    if (!domain.communicator().isRoot()) {
      return;
    }

    // Seawater's densities differ only from the fifth digit on, and a float shows seven.
    LogManager.getLogger(DensityWatch.class)
        .warn(
            String.format(
                Locale.ROOT,
                "At t = %.4g the density %s: it spans %s to %s, and began with %s to %s. %s",
                Diagnostic.column(row, Columns.TIME),
                what,
                (float) least,
                (float) most,
                (float) bounds.density().least(),
                (float) bounds.density().most(),
                new Pitfalls(domain.mesh().source(), domain.problem()).strayDensityAdvice()));
  }
}
