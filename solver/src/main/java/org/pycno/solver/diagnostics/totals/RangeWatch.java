package org.pycno.solver.diagnostics.totals;

import java.util.HashSet;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.apache.logging.log4j.LogManager;
import org.pycno.solver.advice.Pitfalls;
import org.pycno.solver.diagnostics.Columns;
import org.pycno.solver.diagnostics.Diagnostic;
import org.pycno.solver.domain.Domain;
import org.pycno.solver.field.Bounds;
import org.pycno.solver.field.Range;

/**
 * Warns when the density or a scalar strays far from its bounds, and when the density nears zero.
 */
public final class RangeWatch {
  /** As a share of the initial range. */
  private static final double BAD_OVERSHOOT = 0.1;

  /** As a share of the least initial density. */
  private static final double NEAR_ZERO = 0.25;

  private final Domain domain;
  private final Bounds bounds;
  private final Set<String> strayScalars = new HashSet<>();
  private boolean warnedOfOvershoot;
  private boolean warnedOfZero;

  public RangeWatch(Domain domain, Bounds bounds) {
    this.domain = domain;
    this.bounds = bounds;
  }

  public void check(Map<String, Double> row) {
    checkDensity(row);
    domain.problem().physics().tracers().forEach(scalar -> checkScalar(scalar.name(), row));
  }

  private static boolean strays(Range range, double least, double most) {
    double size = range.isUniform() ? Math.abs(range.most()) : range.width();
    return Math.max(range.least() - least, most - range.most()) > BAD_OVERSHOOT * size;
  }

  private void checkScalar(String name, Map<String, Double> row) {
    Range range = bounds.of(name);
    double least = Diagnostic.column(row, name + "_min");
    double most = Diagnostic.column(row, name + "_max");
    if (strays(range, least, most) && strayScalars.add(name) && domain.communicator().isRoot()) {
      LogManager.getLogger(RangeWatch.class)
          .warn(
              String.format(
                  Locale.ROOT,
                  "At t = %.4g the scalar %s has left the range of its initial and boundary values by more than a tenth: it spans %s to %s, and they span %s to %s. Refine the mesh, raise its diffusivity, or set discretization.bounded = true, and give it a value on every inlet.",
                  Diagnostic.column(row, Columns.TIME),
                  name,
                  (float) least,
                  (float) most,
                  (float) range.least(),
                  (float) range.most()));
    }
  }

  private void checkDensity(Map<String, Double> row) {
    Range range = bounds.density();
    double least = Diagnostic.column(row, Columns.DENSITY_MIN);
    double most = Diagnostic.column(row, Columns.DENSITY_MAX);
    if (!warnedOfZero && least < NEAR_ZERO * range.least()) {
      warnedOfZero = true;
      warnedOfOvershoot = true;
      warn("is close to zero, where the equations break down", row, least, most);
    } else if (!warnedOfOvershoot && strays(range, least, most)) {
      warnedOfOvershoot = true;
      warn("has left its initial range by more than a tenth", row, least, most);
    }
  }

  private void warn(String what, Map<String, Double> row, double least, double most) {
    if (!domain.communicator().isRoot()) {
      return;
    }

    // Seawater's densities differ only from the fifth digit on, and a float shows seven.
    LogManager.getLogger(RangeWatch.class)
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
