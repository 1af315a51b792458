package org.pycno.io.report;

import static org.pycno.io.report.Quantity.column;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.pycno.io.plot.Axis;
import org.pycno.solver.conservation.ConservationTable;
import org.pycno.solver.diagnostics.Columns;

/** How far each quantity that a run should conserve has moved from its initial value. */
final class Drifts {
  /** Where a drift of exactly zero is drawn, since a logarithmic axis has no place for it. */
  private static final double FLOOR = 1e-17;

  /**
   * The drift of one invariant.
   *
   * @param relative false for what may start at zero or depend on the origin, and so has nothing
   *     fit to divide it by
   */
  private record Drift(String invariant, boolean relative, Quantity change) {}

  private static final List<Drift> ALL =
      List.of(
          new Drift(Columns.MASS, true, column("Mass", Columns.MASS).relativeChange()),
          new Drift(
              Columns.SQUARED_DENSITY,
              true,
              column("Squared density", Columns.SQUARED_DENSITY).relativeChange()),
          new Drift(ConservationTable.TOTAL_ENERGY, false, Energy.totalChange("Total energy")),
          new Drift(
              Columns.MOMENTUM, false, Quantity.distanceFromStart("Momentum", Columns.MOMENTUM)),
          new Drift(
              Columns.ANGULAR_MOMENTUM,
              false,
              Quantity.distanceFromStart("Angular momentum", Columns.ANGULAR_MOMENTUM)));

  private Drifts() {}

  static Section section(List<ReportedRun> runs) {
    TimeCharts charts = new TimeCharts(runs);
    List<String> headings = new ArrayList<>(List.of("Largest drift"));
    List<Quantity> drifts = new ArrayList<>();
    for (Drift kind : ALL) {
      if (runs.stream().noneMatch(run -> run.shouldConserve(kind.invariant))) {
        continue;
      }
      Quantity drift = kind.change.onlyIn(run -> run.shouldConserve(kind.invariant));
      drifts.add(drift);
      boolean relative = kind.relative;
      headings.add(drift.name() + (relative ? " (relative)" : ""));
      charts.add(
          drift.name(),
          Axis.log(relative ? "relative drift" : "absolute drift"),
          drift.map(value -> value == 0 ? FLOOR : Math.abs(value)).afterStart());
    }
    charts.add(
        "Density range",
        Axis.linear("density"),
        column("minimum", Columns.DENSITY_MIN),
        column("maximum", Columns.DENSITY_MAX));

    List<List<String>> rows = new ArrayList<>();
    for (ReportedRun run : runs) {
      List<String> row = new ArrayList<>(List.of(run.name()));
      drifts.forEach(drift -> row.add(drift.in(run).map(Drifts::largest).orElse("–")));
      rows.add(row);
    }
    Html drawn = charts.html();
    return new Section(
        "Conservation",
        "Distance from the initial value, for what the exact flow keeps; “pycno check” says what changes the"
            + " rest. A drift of exactly zero is drawn at 10⁻¹⁷.",
        drawn.isEmpty() || drifts.isEmpty()
            ? drawn
            : Html.join(Html.card(Html.table(headings, rows)), drawn));
  }

  private static String largest(double[] drift) {
    return Html.number(Arrays.stream(drift).map(Math::abs).max().orElse(0), 2);
  }
}
