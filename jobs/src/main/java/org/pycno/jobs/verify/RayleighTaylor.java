package org.pycno.jobs.verify;

import java.util.Arrays;
import java.util.List;
import org.pycno.io.plot.Axis;
import org.pycno.io.plot.LineChart;
import org.pycno.io.plot.Series;
import org.pycno.io.results.IntegralTable;
import org.pycno.solver.diagnostics.Columns;

/** How far the bubble and the spike of a Rayleigh–Taylor instability travel, in wavelengths. */
final class RayleighTaylor implements Study {
  private record Tip(String name, String column, int direction, List<Double> published) {}

  /**
   * X. He, S. Chen and R. Zhang, J. Comput. Phys. 152 (1999) 642, as digitised in Lethe's examples
   * and here measured from the mid-height.
   */
  private static final List<Tip> TIPS =
      List.of(
          new Tip("bubble", Columns.FRONT_LIGHT, -1, List.of(0.2177, 0.4091, 0.5799, 0.7727)),
          new Tip("spike", Columns.FRONT_DENSE, 1, List.of(0.2500, 0.5795, 0.9394, 1.3379)));

  private static final double[] TIMES = {1.10063, 2.06412, 3.0209, 4.08135};

  /** The reference is a digitised plot, whose bubble starts 10% short of the stated amplitude. */
  private static final double PERCENT = 10;

  @Override
  public About about() {
    return new About(
        "rayleigh-taylor",
        "bubble and spike at density ratio 3, against He, Chen and Zhang",
        270,
        List.of(12, 24, 36),
        "cells per half wavelength");
  }

  @Override
  public void run(List<Integer> sizes, Findings findings) {
    findings.row("cells", "tip", "time", "distance", "published", "deviation_percent");
    LineChart plot =
        findings.plot(
            "tips",
            new LineChart("Bubble and spike", Axis.linear("time"), Axis.fromZero("distance")));
    for (int cells : sizes) {
      IntegralTable run = Runs.toEnd(Runs.load("rayleigh-taylor", "parameters.n=" + cells));
      for (Tip tip : TIPS) {
        double[] distances =
            Arrays.stream(run.column(tip.column())).map(x -> x * tip.direction()).toArray();
        plot.add(Series.line(tip.name() + ", " + cells, run.column(Columns.TIME), distances));
        for (int i = 0; i < TIMES.length; i++) {
          double distance = tip.direction() * Runs.at(run, tip.column(), TIMES[i]);
          double published = tip.published().get(i);
          findings.row(
              cells, tip.name(), TIMES[i], distance, published, 100 * (distance / published - 1));
          if (cells == sizes.get(sizes.size() - 1)) {
            findings.check(
                "finest: " + tip.name() + " at t = " + TIMES[i],
                distance,
                Expected.withinPercent(published, PERCENT));
          }
        }
      }
    }
    for (Tip tip : TIPS) {
      double[] published = tip.published().stream().mapToDouble(distance -> distance).toArray();
      plot.add(Series.points(tip.name() + ", He et al.", TIMES, published));
    }
  }
}
