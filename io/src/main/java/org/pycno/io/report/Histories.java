package org.pycno.io.report;

import static org.pycno.io.report.Quantity.column;

import java.util.List;
import java.util.stream.Stream;
import org.pycno.io.plot.Axis;
import org.pycno.solver.diagnostics.Columns;

/** The sections that chart columns of the integrals. A chart appears if some run has its column. */
final class Histories {
  private static final int MOST_PROBES = 12;

  private Histories() {}

  static Section errors(List<ReportedRun> runs) {
    TimeCharts charts =
        new TimeCharts(runs)
            .add(
                "Error",
                Axis.log("L² error"),
                column("density", Columns.ERROR_DENSITY).afterStart(),
                column("velocity", Columns.ERROR_VELOCITY).afterStart(),
                column("pressure", Columns.ERROR_PRESSURE).afterStart());
    return new Section("Errors", "Against the case's exact solution.", charts.html());
  }

  static Section probes(List<ReportedRun> runs) {
    List<Integer> probes =
        Stream.iterate(1, probe -> probe + 1)
            .takeWhile(
                probe ->
                    runs.stream()
                        .anyMatch(run -> run.integrals().has(Columns.probe(probe, "density"))))
            .toList();
    TimeCharts charts = new TimeCharts(runs);
    for (String field : List.of("density", "velocity_x", "velocity_y", "velocity_z", "pressure")) {
      String name = field.replace('_', ' ');
      charts.add(
          "Probed " + name,
          Axis.linear(name),
          probes.stream()
              .limit(MOST_PROBES)
              .map(probe -> column("probe " + probe, Columns.probe(probe, field)))
              // Pressure is not known before the first step.
              .map(probe -> field.equals("pressure") ? probe.afterStart() : probe)
              .toArray(Quantity[]::new));
    }
    String note = "The first " + MOST_PROBES + " of " + probes.size() + "; integrals.csv has all.";
    return new Section("Probes", probes.size() > MOST_PROBES ? note : "", charts.html());
  }

  static Section steps(List<ReportedRun> runs) {
    TimeCharts charts =
        new TimeCharts(runs)
            .add("Step size", Axis.fromZero("Δt"), column("", Columns.DT).afterStart())
            .add(
                "Iterations",
                Axis.fromZero("per step"),
                column("each step", Columns.ITERATIONS).afterStart(),
                column("mean of 100 steps", Columns.ITERATIONS).movingMean(100));
    return new Section("Steps", "", charts.html());
  }
}
