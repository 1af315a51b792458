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

  static Section scalars(List<ReportedRun> runs) {
    TimeCharts charts = new TimeCharts(runs);
    for (String name : scalarNames(runs)) {
      Quantity deposited = column("deposited", Columns.deposited(name));
      charts.add(
          name,
          Axis.linear("total"),
          column("in the fluid", Columns.total(name)),
          deposited,
          column("both", Columns.total(name)).plus(deposited));
    }
    return new Section("Scalars", "", charts.html());
  }

  private static List<String> scalarNames(List<ReportedRun> runs) {
    return runs.stream().flatMap(run -> run.scalars().stream()).distinct().toList();
  }

  static Section boundaries(List<ReportedRun> runs) {
    TimeCharts charts = new TimeCharts(runs);
    runs.stream()
        .flatMap(run -> run.integrals().columns().stream())
        .filter(name -> name.matches(".*_(force_[xyz]|flux)"))
        .distinct()
        .forEach(
            name ->
                charts.add(
                    name.replace('_', ' '),
                    Axis.linear(name.endsWith("flux") ? "outwards" : "force"),
                    column("", name).unlessZero().afterStart()));
    return new Section(
        "Boundaries",
        "The force of the fluid on each chosen boundary, and what leaves through it in a unit of time.",
        charts.html());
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
    for (String field :
        Stream.concat(
                Stream.of("density", "velocity_x", "velocity_y", "velocity_z", "pressure"),
                scalarNames(runs).stream())
            .toList()) {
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
