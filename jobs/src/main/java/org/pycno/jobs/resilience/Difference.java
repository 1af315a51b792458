package org.pycno.jobs.resilience;

import io.jhdf.HdfFile;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.pycno.io.results.IntegralTable;
import org.pycno.io.results.Results;
import org.pycno.io.results.Snapshot;
import org.pycno.solver.diagnostics.Columns;

/**
 * The largest difference between two small runs, and where it is. It is relative for values above
 * 1, and infinite if one run has a row or a snapshot that the other lacks.
 */
public record Difference(double size, String where) {
  private static final Pattern INDEXED = Pattern.compile("<Time [^>]*>|fields/\\d+\\.h5:/\\w+");

  /** Compares the integrals, every snapshot, and the XDMF index. */
  public static Difference between(Results expected, Results actual) throws IOException {
    List<Snapshot> snapshots = expected.snapshots();
    if (!snapshots.equals(actual.snapshots()) || !indexed(expected).equals(indexed(actual))) {
      return new Difference(Double.POSITIVE_INFINITY, "the list of snapshots");
    }
    Difference worst = between(expected.integrals(), actual.integrals());
    for (Snapshot snapshot : snapshots) {
      try (HdfFile one = new HdfFile(expected.folder().snapshot(snapshot.index()));
          HdfFile other = new HdfFile(actual.folder().snapshot(snapshot.index()))) {
        for (String field : List.of("density", "velocity")) {
          worst =
              worst.max(
                  between(
                      (double[]) one.getDatasetByPath(field).getDataFlat(),
                      (double[]) other.getDatasetByPath(field).getDataFlat(),
                      field + " in snapshot " + snapshot.index()));
        }
      }
    }
    return worst;
  }

  /** Compares the expected columns, but for the iterations, which depend on the partition. */
  public static Difference between(IntegralTable expected, IntegralTable actual) {
    return expected.columns().stream()
        .filter(name -> !name.equals(Columns.ITERATIONS))
        .map(name -> between(expected.column(name), actual.column(name), name))
        .reduce(new Difference(0, "nowhere"), Difference::max);
  }

  Difference max(Difference other) {
    return other.size > size ? other : this;
  }

  private static Difference between(double[] expected, double[] actual, String name) {
    if (expected.length != actual.length) {
      return new Difference(
          Double.POSITIVE_INFINITY,
          name + ": " + actual.length + " values, not " + expected.length);
    }
    Difference worst = new Difference(0, name);
    for (int i = 0; i < expected.length; i++) {
      double size = Math.abs(actual[i] - expected[i]) / Math.max(1, Math.abs(expected[i]));
      if (!(size <= worst.size) && Double.compare(actual[i], expected[i]) != 0) {
        worst =
            new Difference(
                Double.isNaN(size) ? Double.POSITIVE_INFINITY : size, name + " [" + i + "]");
      }
    }
    return worst;
  }

  private static List<String> indexed(Results run) throws IOException {
    String xdmf = Files.readString(run.folder().xdmf());
    return INDEXED.matcher(xdmf).results().map(MatchResult::group).toList();
  }
}
