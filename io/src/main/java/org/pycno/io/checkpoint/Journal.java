package org.pycno.io.checkpoint;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.pycno.io.results.IntegralTable;
import org.pycno.io.results.IntegralsCsv;
import org.pycno.io.results.Results;
import org.pycno.io.results.RunFolder;
import org.pycno.io.storage.AtomicFile;
import org.pycno.partition.InputException;

/**
 * The checkpoints' own copy of the integrals, which each checkpoint only adds to. For rank 0 alone.
 */
final class Journal {
  private final Path file;
  private List<String> columns = List.of();
  private Manifest.Array written = new Manifest.Array(0, 0);

  Journal(RunFolder folder) {
    file = folder.journal();
  }

  /** The length and the checksum of what the file holds. */
  Manifest.Array written() {
    return written;
  }

  /** Puts a table's new rows on disk. The first call writes all of it. */
  void catchUp(IntegralTable table) throws IOException {
    if (written.length() == 0 || !columns.equals(table.columns()) || Files.notExists(file)) {
      columns = table.columns();
      written = new Manifest.Array(0, 0);
      AtomicFile.write(file, path -> IntegralsCsv.write(path, table));
    } else {
      IntegralsCsv.append(file, table, (int) written.length());
      AtomicFile.sync(file);
    }
    written =
        new Manifest.Array(
            table.rowCount(), written.checksum() + checksum(table, (int) written.length()));
  }

  /** The integrals as they were at a checkpoint, from whichever file still has them exactly. */
  static Optional<IntegralTable> recall(
      RunFolder folder, List<String> columns, Manifest.Array history) {
    return Stream.of(folder.journal(), folder.integralsCsv())
        .flatMap(file -> firstRows(file, columns, (int) history.length()).stream())
        .filter(table -> checksum(table, 0) == history.checksum())
        .findFirst();
  }

  private static Optional<IntegralTable> firstRows(Path file, List<String> columns, int rows) {
    try {
      IntegralTable all = Results.readIntegrals(file);
      Map<String, double[]> first = new LinkedHashMap<>();
      columns.forEach(name -> first.put(name, Arrays.copyOf(all.column(name), rows)));
      return Optional.of(IntegralTable.of(first));
    } catch (InputException missingOrDamaged) {
      return Optional.empty();
    }
  }

  private static long checksum(IntegralTable table, int firstRow) {
    List<String> names = table.columns();
    long sum = 0;
    for (int row = firstRow; row < table.rowCount(); row++) {
      for (int column = 0; column < names.size(); column++) {
        double value = table.value(names.get(column), row);
        // Text has only one NaN.
        sum +=
            Manifest.Array.checksum(
                (long) row * names.size() + column, Double.isNaN(value) ? Double.NaN : value);
      }
    }
    return sum;
  }
}
