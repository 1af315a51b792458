package org.pycno.jobs.verify;

import java.util.List;
import java.util.function.Function;
import org.pycno.io.plot.Axis;
import org.pycno.io.plot.LineChart;
import org.pycno.io.plot.Series;
import org.pycno.io.results.IntegralTable;
import org.pycno.solver.diagnostics.Columns;

/**
 * Three flat-bed turbidity currents of C. Gadal, M. J. Mercier, M. Rastello and L. Lacaze, J. Fluid
 * Mech. 974 (2023) A4 (CC BY 4.0). Their runs scatter by 10 to 15%.
 */
final class LaboratoryFronts implements Study {
  /** An experiment, with the front's distance from the gate at two times, in metres and seconds. */
  private record Experiment(int number, double fraction, List<Double> times, List<Double> fronts) {}

  private static final List<Experiment> EXPERIMENTS =
      List.of(
          new Experiment(141, 0.00978, List.of(4.59, 10.391), List.of(0.3034, 0.6043)),
          new Experiment(138, 0.02919, List.of(2.39, 4.99), List.of(0.2874, 0.5906)),
          new Experiment(142, 0.05891, List.of(1.46, 3.26), List.of(0.3173, 0.5953)));

  @Override
  public About about() {
    return new About(
        "laboratory-fronts",
        "three turbidity currents, against the experiments of Gadal et al.",
        35,
        List.of(14),
        LockExchanges.SIZE_UNIT);
  }

  @Override
  public void run(List<Integer> sizes, Findings findings) {
    findings.row("run", "cells", "time", "front", "measured", "deviation_percent");
    LineChart plot =
        findings.plot(
            "fronts",
            new LineChart(
                "Fronts", Axis.fromZero("time (s)"), Axis.fromZero("distance from the gate (m)")));
    for (Experiment lab : EXPERIMENTS) {
      for (int cells : sizes) {
        IntegralTable run =
            Runs.toEnd(
                Runs.load(
                    "laboratory-turbidity",
                    "parameters.n=" + cells,
                    "parameters.fraction=" + lab.fraction,
                    "time.end=" + lab.times.get(1)));
        plot.add(
            Series.line(
                "run " + lab.number, run.column(Columns.TIME), run.column(Columns.FRONT_DENSE)));
        for (int i = 0; i < lab.times.size(); i++) {
          double front = Runs.at(run, Columns.FRONT_DENSE, lab.times.get(i));
          findings.row(
              lab.number,
              cells,
              lab.times.get(i),
              front,
              lab.fronts.get(i),
              100 * (front / lab.fronts.get(i) - 1));
          findings.check(
              "run " + lab.number + ": front at t = " + lab.times.get(i),
              front,
              Expected.withinPercent(lab.fronts.get(i), 15));
        }
      }
    }
    plot.add(Series.points("measured", all(Experiment::times), all(Experiment::fronts)));
  }

  private static double[] all(Function<Experiment, List<Double>> part) {
    return EXPERIMENTS.stream()
        .map(part)
        .flatMap(List::stream)
        .mapToDouble(value -> value)
        .toArray();
  }
}
