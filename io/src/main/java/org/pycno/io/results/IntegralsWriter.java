package org.pycno.io.results;

import io.jhdf.HdfFile;
import io.jhdf.WritableHdfFile;
import io.jhdf.exceptions.HdfException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.Executor;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.pycno.io.hdf5.ParallelFile;
import org.pycno.io.storage.AtomicFile;

/**
 * Keeps integrals.csv and integrals.h5 in step with a table. For one rank only. Rows are written in
 * the background, so that a slow disk does not hold up the other ranks; a failure shows at the next
 * call.
 */
public final class IntegralsWriter {
  private final RunFolder folder;
  private final IntegralTable table;

  /** Its thread ends when it has been idle for a while. */
  private final Executor background =
      new ThreadPoolExecutor(0, 1, 1, TimeUnit.SECONDS, new LinkedBlockingQueue<>());

  /** Whether the last row reached the file that has the name. */
  private CompletableFuture<Boolean> lastRow = CompletableFuture.completedFuture(true);

  private int columnsInFile;
  private @Nullable FileChannel csv;
  private @Nullable Object csvIdentity;

  public IntegralsWriter(RunFolder folder, IntegralTable table) {
    this.folder = folder;
    this.table = table;
  }

  /** Adds a row to the table, and starts to add it to the CSV file. */
  public void append(Map<String, Double> row) throws IOException {
    table.add(row);
    if (!awaitLastRow() || table.columns().size() != columnsInFile) {
      writeCsv();
    } else {
      String line = IntegralsCsv.line(table, table.rowCount() - 1);
      lastRow = CompletableFuture.supplyAsync(() -> appendLine(line), background);
    }
  }

  /** Returns once the CSV file has every row, and is closed. */
  public void flush() throws IOException {
    if (!awaitLastRow()) {
      writeCsv();
    }
    closeCsv();
  }

  /** Replaces the CSV file with the whole table. */
  public void writeCsv() throws IOException {
    closeCsv();
    AtomicFile.write(folder.integralsCsv(), path -> IntegralsCsv.write(path, table));
    columnsInFile = table.columns().size();
    csvIdentity = identity();
  }

  private boolean awaitLastRow() throws IOException {
    try {
      return lastRow.join();
    } catch (CompletionException e) {
      throw e.getCause() instanceof UncheckedIOException failure
          ? failure.getCause()
          : new IOException(e);
    } finally {
      lastRow = CompletableFuture.completedFuture(true);
    }
  }

  /** Writes nothing if someone has deleted or replaced the file. */
  private boolean appendLine(String line) {
    try {
      if (!Objects.equals(identity(), csvIdentity)) {
        return false;
      }
      if (csv == null) {
        csv = FileChannel.open(folder.integralsCsv(), StandardOpenOption.APPEND);
      }
      appendWhole(csv, StandardCharsets.UTF_8.encode(line));
      return true;
    } catch (NoSuchFileException deleted) {
      return false;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static void appendWhole(FileChannel file, ByteBuffer bytes) throws IOException {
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

  private @Nullable Object identity() throws IOException {
    return Files.readAttributes(folder.integralsCsv(), BasicFileAttributes.class).fileKey();
  }

  private void closeCsv() throws IOException {
    FileChannel open = csv;
    csv = null;
    if (open != null) {
      open.close();
    }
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
