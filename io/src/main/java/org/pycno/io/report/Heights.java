package org.pycno.io.report;

import io.jhdf.HdfFile;
import io.jhdf.exceptions.HdfException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.pycno.io.plot.Axis;
import org.pycno.io.plot.LineChart;
import org.pycno.io.plot.Series;
import org.pycno.io.results.Snapshot;

/** The current's height along x, at the times of the density pictures. */
final class Heights {
  private Heights() {}

  static Section section(List<ReportedRun> runs) {
    List<String> drawings = new ArrayList<>();
    for (ReportedRun run : runs) {
      List<Series> curves = curves(run);
      if (!curves.isEmpty()) {
        String title = runs.size() > 1 ? run.name() : "Height of the dense fluid";
        LineChart chart = new LineChart(title, Axis.linear("x"), Axis.fromZero("height"));
        curves.forEach(chart::add);
        drawings.add(chart.svg());
      }
    }
    return new Section(
        "Current height",
        "How deep the dense fluid would stand at each x if it were unmixed, averaged over the span.",
        Html.charts(drawings));
  }

  private static List<Series> curves(ReportedRun run) {
    try {
      return run.frames().shown().stream()
          .flatMap(frame -> curve(run.results().folder().snapshot(frame.index()), frame).stream())
          .toList();
    } catch (HdfException damaged) {
      // The pictures are made of the same files, and carry the warning.
      return List.of();
    }
  }

  /** Absent if the snapshot was written without diagnostics.profiles. */
  private static Optional<Series> curve(Path snapshot, Snapshot frame) {
    try (HdfFile file = new HdfFile(snapshot)) {
      if (file.getChild("profiles") != null
          && file.getDatasetByPath("profiles/x").getData() instanceof double[] x
          && file.getDatasetByPath("profiles/current_height").getData() instanceof double[] height
          && x.length == height.length) {
        return Optional.of(Series.line("t = " + Html.number(frame.time(), 5), x, height));
      }
      return Optional.empty();
    }
  }
}
