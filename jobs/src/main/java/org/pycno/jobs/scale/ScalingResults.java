package org.pycno.jobs.scale;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.pycno.io.plot.Axis;
import org.pycno.io.plot.BarChart;
import org.pycno.io.plot.LineChart;
import org.pycno.io.plot.Series;
import org.pycno.io.storage.AtomicFile;

/** A study's measurements as a table, a CSV file and plots, each relative to the first row. */
record ScalingResults(boolean weak, List<Measurement> rows) {
  private static final String COLUMNS =
      "ranks,unknowns,seconds_per_step,speedup,efficiency,core_microseconds_per_unknown,"
          + "peak_memory_bytes,oversubscribed";

  void write(Path folder) throws IOException {
    AtomicFile.write(folder.resolve("scaling.csv"), csv());
    AtomicFile.write(
        folder.resolve("phases.csv"),
        "ranks,phase,least,mean,greatest\n" + phaseLines("%d,%s,%s,%s,%s\n"));
    AtomicFile.write(folder.resolve("speedup.svg"), speedUpPlot());
    AtomicFile.write(folder.resolve("efficiency.svg"), efficiencyPlot());
    AtomicFile.write(folder.resolve("phases.svg"), phasePlot());
  }

  String table() {
    StringBuilder table = new StringBuilder(kind());
    table.append(
        "\n ranks       unknowns     s/step  speed-up  efficiency  core-µs/unknown     GiB\n");
    for (Measurement row : rows) {
      table.append(
          String.format(
              Locale.ROOT,
              "%6d %,14d %10.4f %9.2f %10.0f%% %16.3f %7.2f%s\n",
              row.ranks(),
              row.unknowns(),
              row.secondsPerStep(),
              row.speedUp(base()),
              100 * row.efficiency(base()),
              row.coreMicroseconds(),
              row.peakMemoryBytes() / 0x1p30,
              row.oversubscribed() ? "  oversubscribed" : ""));
    }
    table.append(
        "\nSeconds per step, over the ranks\n ranks  phase                        least       mean   greatest\n");
    return table.append(phaseLines("%6d  %-23s %10.5f %10.5f %10.5f\n")).toString();
  }

  private String phaseLines(String format) {
    StringBuilder lines = new StringBuilder();
    for (Measurement row : rows) {
      row.spread()
          .phases()
          .forEach(
              (phase, seconds) ->
                  lines.append(
                      String.format(
                          Locale.ROOT,
                          format,
                          row.ranks(),
                          phase,
                          seconds.least(),
                          seconds.mean(),
                          seconds.greatest())));
    }
    return lines.toString();
  }

  String csv() {
    List<String> phases =
        rows.stream().flatMap(row -> row.phases().keySet().stream()).distinct().toList();
    StringBuilder csv = new StringBuilder(COLUMNS);
    phases.forEach(phase -> csv.append(",seconds_").append(phase.replaceAll("\\W+", "_")));
    for (Measurement row : rows) {
      List<Object> cells =
          new ArrayList<>(
              List.of(
                  row.ranks(),
                  row.unknowns(),
                  row.secondsPerStep(),
                  row.speedUp(base()),
                  row.efficiency(base()),
                  row.coreMicroseconds(),
                  row.peakMemoryBytes(),
                  row.oversubscribed()));
      phases.forEach(phase -> cells.add(row.phases().getOrDefault(phase, 0.0)));
      csv.append('\n')
          .append(cells.stream().map(Object::toString).collect(Collectors.joining(",")));
    }
    return csv.append('\n').toString();
  }

  private String speedUpPlot() {
    return plot(
        Axis.log2("speed-up"),
        row -> row.speedUp(base()),
        row -> (double) row.ranks() / base().ranks());
  }

  private String efficiencyPlot() {
    return plot(Axis.fromZero("efficiency (%)"), row -> 100 * row.efficiency(base()), row -> 100);
  }

  private String plot(
      Axis axis, ToDoubleFunction<Measurement> measured, ToDoubleFunction<Measurement> ideal) {
    List<Measurement> fair = rows.stream().filter(row -> !row.oversubscribed()).toList();
    List<Measurement> shared = rows.stream().filter(Measurement::oversubscribed).toList();
    LineChart chart = new LineChart(kind(), Axis.log2("ranks"), axis);
    if (!fair.isEmpty()) {
      chart.add(Series.line("measured", ranks(fair), column(fair, measured)).withMarkers());
    }
    if (!shared.isEmpty()) {
      chart.add(Series.points("oversubscribed", ranks(shared), column(shared, measured)));
    }
    return chart.add(Series.reference("ideal", ranks(rows), column(rows, ideal))).svg();
  }

  private String phasePlot() {
    BarChart chart = new BarChart("Time by phase, by number of ranks", "seconds per step");
    for (Measurement row : rows) {
      chart.add(row.ranks() + (row.oversubscribed() ? " (oversubscribed)" : ""), row.meanPhases());
    }
    return chart.svg();
  }

  private String kind() {
    return weak ? "Weak scaling" : "Strong scaling";
  }

  private Measurement base() {
    return rows.get(0);
  }

  private static double[] ranks(List<Measurement> rows) {
    return column(rows, Measurement::ranks);
  }

  private static double[] column(List<Measurement> rows, ToDoubleFunction<Measurement> value) {
    return rows.stream().mapToDouble(value).toArray();
  }
}
