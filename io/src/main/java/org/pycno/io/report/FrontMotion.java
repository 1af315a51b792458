package org.pycno.io.report;

import static org.pycno.io.report.Quantity.column;

import java.util.ArrayList;
import java.util.List;
import org.pycno.io.plot.Axis;
import org.pycno.solver.diagnostics.Columns;

/** Where the fronts are, and how fast they go. */
final class FrontMotion {
  /** A front's speed ripples as it crosses cells, so it is averaged over this share of the run. */
  private static final double REACH = 0.05;

  private FrontMotion() {}

  static Section section(List<ReportedRun> runs) {
    Html charts =
        new TimeCharts(runs)
            .add(
                "Front position",
                Axis.linear("x"),
                column("dense", Columns.FRONT_DENSE),
                column("light", Columns.FRONT_LIGHT))
            .add(
                "Front speed",
                Axis.fromZero("speed"),
                rate("dense", Columns.speed(Columns.FRONT_DENSE)),
                rate("light", Columns.speed(Columns.FRONT_LIGHT)))
            .add(
                "Froude number",
                Axis.fromZero("Froude number"),
                rate("dense", Columns.froude(Columns.FRONT_DENSE)),
                rate("light", Columns.froude(Columns.FRONT_LIGHT)))
            .html();
    return new Section(
        "Fronts",
        "A front is the farthest point at which density reaches the middle of its initial range."
            + " The dense front's speed is positive towards +x, the light one's towards −x."
            + " Speeds are averaged over a twentieth of the run on either side, because they"
            + " ripple as a front crosses cells.",
        charts.isEmpty() ? charts : Html.join(latest(runs), charts));
  }

  private static Html latest(List<ReportedRun> runs) {
    List<List<String>> rows = new ArrayList<>();
    for (ReportedRun run : runs) {
      List<String> row = new ArrayList<>(List.of(run.name()));
      for (String front : List.of(Columns.FRONT_DENSE, Columns.FRONT_LIGHT)) {
        row.add(latest(column("", front), run));
        row.add(latest(rate("", Columns.speed(front)), run));
        row.add(latest(rate("", Columns.froude(front)), run));
      }
      rows.add(row);
    }
    List<String> headings =
        List.of(
            "At the latest step",
            "dense front",
            "speed",
            "Froude number",
            "light front",
            "speed",
            "Froude number");
    return Html.card(Html.table(headings, rows));
  }

  private static String latest(Quantity quantity, ReportedRun run) {
    return quantity
        .latestIn(run)
        .filter(Double::isFinite)
        .map(value -> Html.number(value, 3))
        .orElse("–");
  }

  private static Quantity rate(String name, String column) {
    return column(name, column).timeMean(REACH);
  }
}
