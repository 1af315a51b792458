package org.pycno.io.report;

import java.util.ArrayList;
import java.util.List;
import org.pycno.io.plot.Axis;
import org.pycno.io.plot.LineChart;
import org.pycno.io.plot.Series;
import org.pycno.solver.diagnostics.Columns;

/**
 * A grid of charts against time. For one run, related quantities share a chart. For several, each
 * quantity has its own chart, and each run keeps its colour throughout the page.
 */
final class TimeCharts {
  private static final Axis TIME = Axis.fromZero("time");

  private final List<ReportedRun> runs;
  private final List<String> drawings = new ArrayList<>();

  TimeCharts(List<ReportedRun> runs) {
    this.runs = runs;
  }

  TimeCharts add(String title, Axis axis, Quantity... quantities) {
    boolean several = quantities.length > 1;
    if (runs.size() == 1) {
      List<Series> curves = new ArrayList<>();
      for (Quantity quantity : quantities) {
        curves.addAll(curve(several ? quantity.name() : "", quantity, runs.get(0)));
      }
      draw(title, axis, curves);
      return this;
    }
    for (Quantity quantity : quantities) {
      List<Series> curves = new ArrayList<>();
      for (int index = 0; index < runs.size(); index++) {
        for (Series curve : curve(runs.get(index).name(), quantity, runs.get(index))) {
          // Dashes let a run show through another that coincides with it.
          curves.add((index % 2 == 0 ? curve : curve.dashed()).colored(index));
        }
      }
      draw(several ? title + ": " + quantity.name() : title, axis, curves);
    }
    return this;
  }

  Html html() {
    return Html.charts(drawings);
  }

  private static List<Series> curve(String label, Quantity quantity, ReportedRun run) {
    return run
        .column(Columns.TIME)
        .flatMap(time -> quantity.in(run).map(values -> Series.line(label, time, values)))
        .stream()
        .toList();
  }

  private void draw(String title, Axis axis, List<Series> curves) {
    if (!curves.isEmpty()) {
      LineChart chart = new LineChart(title, TIME, axis);
      curves.forEach(chart::add);
      drawings.add(chart.svg());
    }
  }
}
