package org.pycno.jobs.verify;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.pycno.io.plot.Axis;
import org.pycno.io.plot.LineChart;
import org.pycno.io.plot.Series;
import org.pycno.io.results.IntegralTable;
import org.pycno.solver.diagnostics.Columns;

/** Where the flow over a backward-facing step meets the floor again, at Re 800. */
final class BackwardStep implements Study {
  /** In channel heights, from D. K. Gartling, Int. J. Numer. Methods Fluids 11 (1990) 953. */
  private static final double REATTACHMENT = 6.10;

  /**
   * Probes a thousandth of the height above the floor, between these ends, show where the flow
   * turns.
   */
  private static final double FIRST = 4;

  private static final double SPACING = 0.05;
  private static final int PROBES = 80;

  @Override
  public About about() {
    return new About(
        "backward-step",
        "reattachment behind a step with an open outlet, against Gartling",
        35,
        List.of(10),
        LockExchanges.SIZE_UNIT);
  }

  @Override
  public void run(List<Integer> sizes, Findings findings) {
    findings.row("cells", "reattachment");
    double[] x = IntStream.range(0, PROBES).mapToDouble(i -> FIRST + i * SPACING).toArray();
    String probes =
        "diagnostics.probes=" + Arrays.stream(x).mapToObj(at -> List.of(at, -0.499)).toList();
    LineChart plot =
        findings.plot(
            "floor",
            new LineChart("Velocity just above the floor", Axis.linear("x"), Axis.linear("u")));
    for (int cells : sizes) {
      IntegralTable run = Runs.toEnd(Runs.load("backward-step", "parameters.n=" + cells, probes));
      double[] u =
          IntStream.range(0, PROBES)
              .mapToDouble(i -> run.last(Columns.probe(i + 1, "velocity_x")))
              .toArray();
      double found = Runs.upwardCrossings(x, u).findFirst().orElse(Double.NaN);
      findings.row(cells, found);
      plot.add(Series.line(cells + " cells", x, u));
      findings.check(
          cells + " cells: reattachment", found, Expected.withinPercent(REATTACHMENT, 2));
    }
  }
}
