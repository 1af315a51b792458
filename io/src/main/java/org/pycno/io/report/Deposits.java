package org.pycno.io.report;

import io.jhdf.HdfFile;
import io.jhdf.exceptions.HdfException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.pycno.io.plot.Axis;
import org.pycno.io.plot.FieldPicture;
import org.pycno.io.plot.LineChart;
import org.pycno.io.plot.Series;
import org.pycno.io.results.Snapshot;
import org.pycno.solver.diagnostics.Columns;
import org.pycno.solver.diagnostics.Datasets;

/** Where each class of particles lies on the bed, in the latest snapshot. */
final class Deposits {
  private Deposits() {}

  static Section section(List<ReportedRun> runs) {
    List<Html> parts = new ArrayList<>();
    for (ReportedRun run : runs) {
      List<String> classes =
          run.scalars().stream()
              .filter(name -> run.integrals().has(Columns.deposited(name)))
              .toList();
      List<Snapshot> frames = run.frames().shown();
      if (!classes.isEmpty() && !frames.isEmpty()) {
        Snapshot last = frames.get(frames.size() - 1);
        try (HdfFile file = new HdfFile(run.results().folder().snapshot(last.index()))) {
          parts.add(
              draw(
                  file,
                  classes,
                  (runs.size() > 1 ? run.name() + ": deposit" : "Deposit")
                      + " at t = "
                      + Html.number(last.time(), 5)));
        } catch (HdfException damaged) {
          parts.add(Html.warning("No deposits of " + run.name() + ": " + damaged.getMessage()));
        }
      }
    }
    return new Section(
        "Deposits",
        "What has settled on each unit of the bed's area. In 3D the curves are averages over the span, and the maps show the bed from above.",
        Html.join(parts));
  }

  private static Html draw(HdfFile file, List<String> classes, String title) {
    double[] x = table(file, Datasets.BED_X);
    LineChart chart = new LineChart(title, Axis.linear("x"), Axis.fromZero("per area"));
    List<Html> maps = new ArrayList<>();
    for (String name : classes) {
      double[] map = table(file, Datasets.deposit(name));
      double[] means = new double[x.length];
      Arrays.setAll(
          means,
          column ->
              IntStream.iterate(column, i -> i < map.length, i -> i + x.length)
                  .mapToDouble(i -> map[i])
                  .filter(Double::isFinite)
                  .average()
                  .orElse(Double.NaN));
      chart.add(Series.line(name, x, means));
      double most = Arrays.stream(map).filter(Double::isFinite).max().orElse(0);
      if (map.length > x.length && most > 0) {
        String caption = name + ", from 0 to " + Html.number(most, 3);
        maps.add(
            Html.tag(
                "figure",
                Html.tag("figcaption", caption),
                Html.image(FieldPicture.png(x.length, map, 0, most), "Deposit of " + name)));
      }
    }
    Html curves = Html.charts(List.of(chart.svg()));
    return maps.isEmpty()
        ? curves
        : Html.join(
            curves,
            Html.card(Html.tag("div class='frames' style='--columns: 1'", Html.join(maps))));
  }

  private static double[] table(HdfFile file, String name) {
    return (double[]) file.getDatasetByPath("profiles/" + name).getDataFlat();
  }
}
