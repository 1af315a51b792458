package org.pycno.jobs.verify;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.pycno.io.plot.LineChart;
import org.pycno.io.storage.AtomicFile;
import org.pycno.io.text.Figures;

/** Collects one study's table, plots and verdicts. Rows are shown as they come. */
final class Findings {
  private static final int NARROWEST_COLUMN = 11;
  private static final int FIRST_COLUMN = 19;

  private record Check(String what, double measured, String expected, String verdict) {}

  private final Path folder;
  private final Consumer<String> console;
  private final List<List<?>> table = new ArrayList<>();
  private final List<Check> checks = new ArrayList<>();
  private final List<String> misses = new ArrayList<>();
  private final Map<String, LineChart> plots = new LinkedHashMap<>();

  Findings(Path folder, Consumer<String> console) {
    this.folder = folder;
    this.console = console;
  }

  /** Where the study's files go. */
  Path folder() {
    return folder;
  }

  /** Adds a row of words and numbers to the table. The first row names the columns. */
  void row(Object... cells) {
    table.add(Arrays.asList(cells));
    console.accept(
        IntStream.range(0, cells.length)
            .mapToObj(column -> padded(cells[column], column))
            .collect(joining("  ", "  ", ""))
            .stripTrailing());
  }

  /** Names a plot, which may still gain series until the study ends. */
  LineChart plot(String name, LineChart chart) {
    plots.put(name, chart);
    return chart;
  }

  /** Records a measurement that fails the study unless it is as expected. */
  void check(String what, double measured, Expected expected) {
    boolean met = expected.admits(measured);
    checks.add(new Check(what, measured, expected.text(), met ? "ok" : "MISS"));
    if (!met) {
      misses.add(what + ": " + Figures.brief(measured) + ", expected " + expected.text());
    }
  }

  /** Records a measurement beside a published figure that sets no limit for it. */
  void compare(String what, double measured, String published) {
    checks.add(new Check(what, measured, published, "note"));
  }

  List<String> misses() {
    return List.copyOf(misses);
  }

  /** Shows measured against expected, and writes the files into the folder, which must exist. */
  void publish() throws IOException {
    int width = checks.stream().mapToInt(check -> check.what().length()).max().orElse(1);
    String layout = "  %-4s  %-" + width + "s  %11s  %s";
    List<List<?>> verdicts = new ArrayList<>();
    verdicts.add(List.of("verdict", "check", "measured", "expected"));
    console.accept("");
    console.accept(String.format(Locale.ROOT, layout, "", "", "measured", "expected"));
    for (Check c : checks) {
      verdicts.add(List.of(c.verdict(), c.what(), c.measured(), c.expected()));
      console.accept(
          String.format(
              Locale.ROOT, layout, c.verdict(), c.what(), shown(c.measured()), c.expected()));
    }
    AtomicFile.write(folder.resolve("table.csv"), csv(table));
    AtomicFile.write(folder.resolve("checks.csv"), csv(verdicts));
    for (Map.Entry<String, LineChart> plot : plots.entrySet()) {
      AtomicFile.write(folder.resolve(plot.getKey() + ".svg"), plot.getValue().svg());
    }
  }

  private String padded(Object cell, int column) {
    int header = table.get(0).get(column).toString().length();
    int width = Math.max(header, column == 0 ? FIRST_COLUMN : NARROWEST_COLUMN);
    return String.format(Locale.ROOT, "%-" + width + "s", shown(cell));
  }

  private static String shown(Object cell) {
    if (cell instanceof Double number) {
      if (number.isNaN()) {
        return "-";
      }
      boolean tiny = number != 0 && Math.abs(number) < 1e-3;
      return String.format(Locale.ROOT, tiny ? "%.2e" : "%.5g", number);
    }
    return cell.toString();
  }

  private static String csv(List<List<?>> rows) {
    return rows.stream()
        .map(row -> row.stream().map(Findings::csvCell).collect(joining(",", "", "\n")))
        .collect(joining());
  }

  private static String csvCell(Object cell) {
    String text = cell.toString();
    return text.matches("[^,\"\n]*") ? text : '"' + text.replace("\"", "\"\"") + '"';
  }
}
