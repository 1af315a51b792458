package org.pycno.io.report;

import static org.pycno.io.report.Quantity.column;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.pycno.io.plot.Axis;
import org.pycno.io.text.Figures;
import org.pycno.solver.diagnostics.Columns;

/** Where the fronts are, and how fast they go. */
final class FrontMotion {
  /** A front's speed ripples as it crosses cells, so it is averaged over this share of the run. */
  private static final double REACH = 0.05;

  private record Front(String name, String column) {
    Quantity position() {
      return Quantity.column(name, column);
    }

    Quantity speed() {
      return Quantity.column(name, Columns.speed(column)).timeMean(REACH);
    }

    Quantity froude() {
      return Quantity.column(name, Columns.froude(column)).timeMean(REACH);
    }
  }

  private static final List<Front> FRONTS =
      List.of(
          new Front("dense", Columns.FRONT_DENSE),
          new Front("light", Columns.FRONT_LIGHT),
          new Front("opposite dense", Columns.opposite(Columns.FRONT_DENSE)),
          new Front("opposite light", Columns.opposite(Columns.FRONT_LIGHT)));

  private FrontMotion() {}

  static Section section(List<ReportedRun> runs) {
    List<Front> fronts =
        runs.stream().anyMatch(run -> FRONTS.get(2).position().in(run).isPresent())
            ? FRONTS
            : FRONTS.subList(0, 2);
    Html charts =
        new TimeCharts(runs)
            .add("Front position", Axis.linear("position"), each(fronts, Front::position))
            .add("Front speed", Axis.fromZero("speed"), each(fronts, Front::speed))
            .add("Froude number", Axis.fromZero("Froude number"), each(fronts, Front::froude))
            .html();
    return new Section(
        "Fronts",
        "A front is the farthest point at which the field reaches the front's level. Each speed is"
            + " positive in the direction in which that front advances. Speeds are averaged over a"
            + " twentieth of the run on either side, because they ripple as a front crosses cells.",
        charts.isEmpty() ? charts : Html.join(latest(fronts, runs), charts));
  }

  private static Quantity[] each(List<Front> fronts, Function<Front, Quantity> quantity) {
    return fronts.stream().map(quantity).toArray(Quantity[]::new);
  }

  private static Html latest(List<Front> fronts, List<ReportedRun> runs) {
    List<String> headings = new ArrayList<>(List.of("At the latest step"));
    fronts.forEach(
        front -> headings.addAll(List.of(front.name + " front", "speed", "Froude number")));
    List<List<String>> rows = new ArrayList<>();
    for (ReportedRun run : runs) {
      List<String> row = new ArrayList<>(List.of(run.name()));
      for (Front front : fronts) {
        double travel = Math.abs(front.position().change().latestIn(run).orElse(0.0));
        row.add(latest(front.position(), run, value -> Figures.position(value, travel, 3)));
        row.add(latest(front.speed(), run, value -> Html.number(value, 3)));
        row.add(latest(front.froude(), run, value -> Html.number(value, 3)));
      }
      rows.add(row);
    }
    return Html.card(Html.table(headings, rows));
  }

  private static String latest(
      Quantity quantity, ReportedRun run, Function<Double, String> format) {
    return quantity.latestIn(run).filter(Double::isFinite).map(format).orElse("–");
  }
}
