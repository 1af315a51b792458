package org.pycno.io.report;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.pycno.io.results.IntegralTable;
import org.pycno.io.results.Results;
import org.pycno.io.results.RunFolder;
import org.pycno.io.results.Summary;
import org.pycno.io.text.InputFiles;
import org.pycno.partition.InputException;
import org.tomlj.Toml;
import org.tomlj.TomlTable;

/** What an output folder held when the report began. A run in progress may lack any part of it. */
record ReportedRun(
    String name,
    Results results,
    String caseText,
    TomlTable settings,
    IntegralTable integrals,
    Optional<Summary> summary,
    Frames frames) {

  private static final int LARGEST_CASE_BYTES = 4 << 20;

  static ReportedRun read(String name, Path path) {
    Results results = Results.of(path);
    RunFolder folder = results.folder();
    try {
      boolean hasCase = Files.exists(folder.caseFile());
      if (!hasCase && !folder.holdsRun()) {
        throw new InputException(
            path + " is not the folder of a run: it has no case.toml or integrals.csv.");
      }
      String text = hasCase ? InputFiles.readText(folder.caseFile(), LARGEST_CASE_BYTES) : "";
      return new ReportedRun(
          name,
          results,
          text,
          Toml.parse(text),
          Files.exists(folder.integralsCsv()) ? results.integrals() : IntegralTable.of(Map.of()),
          Files.exists(folder.summary()) ? Optional.of(results.summary()) : Optional.empty(),
          Frames.of(results));
    } catch (IOException e) {
      throw InputFiles.unreadable(path, e);
    }
  }

  /** The names of the run's scalars, in the order of their columns. */
  List<String> scalars() {
    return integrals.columns().stream()
        .filter(column -> column.endsWith("_total"))
        .map(column -> column.replaceFirst("_total$", ""))
        .filter(name -> settings.contains(List.of("scalars", name)))
        .toList();
  }

  boolean shouldConserve(String invariant) {
    return summary.map(known -> known.shouldConserve(invariant)).orElse(true);
  }

  /** A column of the integrals, if it is there and has a value. */
  Optional<double[]> column(String column) {
    return integrals.has(column) && integrals.rowCount() > 0
        ? Optional.of(integrals.column(column))
        : Optional.empty();
  }
}
