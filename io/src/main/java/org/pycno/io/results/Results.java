package org.pycno.io.results;

import io.jhdf.HdfFile;
import io.jhdf.api.Attribute;
import io.jhdf.exceptions.HdfException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.pycno.io.storage.Together;
import org.pycno.partition.InputException;

/**
 * Reads the results of a run, finished or in progress. Needs no native library. Each call reads the
 * files afresh, and throws {@link InputException} if they are missing or damaged.
 */
public record Results(RunFolder folder) {
  private interface Reader<T> {
    T read(Path path) throws IOException;
  }

  public static Results of(Path folder) {
    if (!Files.isDirectory(folder)) {
      throw new InputException(folder + " is not the folder of a run: there is no such folder.");
    }
    return new Results(new RunFolder(folder));
  }

  public IntegralTable integrals() {
    return readIntegrals(folder.integralsCsv());
  }

  /** Reads any table laid out like integrals.csv. */
  public static IntegralTable readIntegrals(Path csv) {
    return read(csv, IntegralsCsv::read);
  }

  public Summary summary() {
    return read(folder.summary(), Summary::read);
  }

  /** The snapshots that are on disk, in order of time. */
  public List<Snapshot> snapshots() {
    List<Snapshot> snapshots = new ArrayList<>();
    for (long index : read(folder.fields(), path -> folder.snapshotIndices())) {
      snapshots.add(read(folder.snapshot(index), path -> snapshot(path, (int) index)));
    }
    return snapshots;
  }

  private static Snapshot snapshot(Path path, int index) throws IOException {
    try (HdfFile file = new HdfFile(path)) {
      return new Snapshot(
          index, number(file, "step").longValue(), number(file, "time").doubleValue());
    } catch (HdfException e) {
      throw new IOException("it is damaged, or not an HDF5 file", e);
    }
  }

  private static Number number(HdfFile file, String name) throws IOException {
    Attribute attribute = file.getAttribute(name);
    if (attribute != null && attribute.getData() instanceof Number number) {
      return number;
    }
    throw new IOException("it has no attribute " + name);
  }

  private static <T> T read(Path path, Reader<T> reader) {
    try {
      return reader.read(path);
    } catch (IOException e) {
      throw new InputException("Cannot read " + path + ": " + Together.reason(e));
    }
  }
}
