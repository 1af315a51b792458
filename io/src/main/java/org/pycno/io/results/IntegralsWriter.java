package org.pycno.io.results;

import io.jhdf.HdfFile;
import io.jhdf.WritableHdfFile;
import io.jhdf.exceptions.HdfException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.Map;
import org.pycno.io.hdf5.ParallelFile;
import org.pycno.io.storage.AtomicFile;

/** Keeps integrals.csv and integrals.h5 in step with a table. For one rank only. */
public final class IntegralsWriter {
  private final RunFolder folder;
  private final IntegralTable table;
  private int columnsInFile;

  public IntegralsWriter(RunFolder folder, IntegralTable table) {
    this.folder = folder;
    this.table = table;
  }

  /** Adds a row to the table and to the CSV file. */
  public void append(Map<String, Double> row) throws IOException {
    table.add(row);
    if (table.columns().size() != columnsInFile || Files.notExists(folder.integralsCsv())) {
      writeCsv();
      return;
    }
    String line = IntegralsCsv.line(table, table.rowCount() - 1);
    ByteBuffer bytes = StandardCharsets.UTF_8.encode(line);
    try (FileChannel file = FileChannel.open(folder.integralsCsv(), StandardOpenOption.APPEND)) {
      long size = file.size();
      try {
        while (bytes.hasRemaining()) {
          file.write(bytes);
        }
      } catch (IOException e) {
        file.truncate(size);
        throw e;
      }
    }
  }

  /** Replaces the CSV file with the whole table. */
  public void writeCsv() throws IOException {
    AtomicFile.write(folder.integralsCsv(), path -> IntegralsCsv.write(path, table));
    columnsInFile = table.columns().size();
  }

  /** Replaces the HDF5 file with the whole table. */
  public void writeHdf5() throws IOException {
    AtomicFile.write(folder.integralsHdf5(), this::writeHdf5);
  }

  private void writeHdf5(Path path) throws IOException {
    try (WritableHdfFile file = HdfFile.write(path)) {
      file.putAttribute(ParallelFile.FORMAT_VERSION, (long) RunFolder.FORMAT_VERSION);
      for (String name : table.columns()) {
        double[] values = table.column(name);
        file.putDataset(
            name,
            IntegralTable.isCount(name)
                ? Arrays.stream(values).mapToLong(Math::round).toArray()
                : values);
      }
    } catch (HdfException e) {
      Throwable cause = e;
      while (cause.getCause() != null) {
        cause = cause.getCause();
      }
      throw new IOException(cause.getMessage(), e);
    }
  }
}
