package org.pycno.io.report;

import static org.pycno.io.report.Quantity.column;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.pycno.io.plot.Axis;
import org.pycno.solver.diagnostics.Columns;

/** How far each quantity that the scheme can conserve has moved from its initial value. */
final class Drifts {
  /** Where a drift of exactly zero is drawn, since a logarithmic axis has no place for it. */
  private static final double FLOOR = 1e-17;

  private static final List<Quantity> RELATIVE =
      List.of(
          column("Mass", Columns.MASS).relativeChange(),
          column("Squared density", Columns.SQUARED_DENSITY).relativeChange());

  /** These may start at zero, or depend on the origin, so nothing is fit to divide them by. */
  private static final List<Quantity> ABSOLUTE =
      List.of(
          Energy.totalChange("Total energy"),
          Quantity.distanceFromStart("Momentum", Columns.MOMENTUM),
          Quantity.distanceFromStart("Angular momentum", Columns.ANGULAR_MOMENTUM));

  private Drifts() {}

  static Section section(List<ReportedRun> runs) {
    TimeCharts charts = new TimeCharts(runs);
    List<String> headings = new ArrayList<>(List.of("Largest drift"));
    List<Quantity> drifts = new ArrayList<>(RELATIVE);
    drifts.addAll(ABSOLUTE);
    for (Quantity drift : drifts) {
      boolean relative = RELATIVE.contains(drift);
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
        "Distance from the initial value; a drift of exactly zero is drawn at 10⁻¹⁷. Viscosity,"
            + " diffusion, walls and forces change some of these for physical reasons:"
            + " “pycno check” says which ones a case conserves.",
        drawn.isEmpty() ? drawn : Html.join(Html.card(Html.table(headings, rows)), drawn));
  }

  private static String largest(double[] drift) {
    return Html.number(Arrays.stream(drift).map(Math::abs).max().orElse(0), 2);
  }
}
