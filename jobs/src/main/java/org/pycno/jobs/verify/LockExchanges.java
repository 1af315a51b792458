package org.pycno.jobs.verify;

import java.util.Arrays;
import java.util.stream.Stream;
import org.pycno.io.casefile.Case;
import org.pycno.io.results.IntegralTable;
import org.pycno.solver.diagnostics.Columns;

/** What the lock-exchange studies share: their case, and readings from its integrals. */
final class LockExchanges {
  static final String SIZE_UNIT = "cells over the depth";

  private LockExchanges() {}

  static Case load(int cells, String... overrides) {
    return Runs.load(
        "lock-exchange",
        Stream.concat(Stream.of("parameters.n=" + cells), Stream.of(overrides))
            .toArray(String[]::new));
  }

  /** One column's value where another first rises to a level; NaN if it never does. */
  static double where(IntegralTable history, String rising, double level, String column) {
    double[] x = history.column(rising);
    double[] y = history.column(column);
    for (int row = 1; row < x.length; row++) {
      if (x[row] >= level) {
        return y[row - 1] + (y[row] - y[row - 1]) * (level - x[row - 1]) / (x[row] - x[row - 1]);
      }
    }
    return Double.NaN;
  }

  /** The least of a column over the run. */
  static double least(IntegralTable history, String column) {
    return Arrays.stream(history.column(column)).min().orElseThrow();
  }

  /** The density's farthest step outside its initial range, in percent of that range. */
  static double overshoot(IntegralTable history) {
    double low = history.value(Columns.DENSITY_MIN, 0);
    double high = history.value(Columns.DENSITY_MAX, 0);
    double highest = Arrays.stream(history.column(Columns.DENSITY_MAX)).max().orElseThrow();
    return 100 * Math.max(low - least(history, Columns.DENSITY_MIN), highest - high) / (high - low);
  }

  /** A term of the budget at the end, in percent of the potential energy released. */
  static double percentOfReleased(IntegralTable history, String term) {
    double released =
        history.value(Columns.POTENTIAL_ENERGY, 0) - history.last(Columns.POTENTIAL_ENERGY);
    return 100 * history.last(term) / released;
  }
}
