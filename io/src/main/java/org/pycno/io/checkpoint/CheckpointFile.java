package org.pycno.io.checkpoint;

import io.jhdf.HdfFile;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.pycno.io.hdf5.ParallelFile;
import org.pycno.partition.EnvironmentException;
import org.pycno.partition.InputException;

/**
 * One rank's view of a checkpoint file, read with jhdf. Nothing here communicates. Damage is
 * reported as an {@link InputException}.
 */
final class CheckpointFile implements AutoCloseable {
  private static final int VALUES_AT_ONCE = 1 << 17;

  private final Path path;
  private final HdfFile file;

  CheckpointFile(Path path) {
    this.path = path;
    file = reading("its header", () -> new HdfFile(path));
  }

  static InputException damaged(Path path, String how) {
    return new InputException(path + " is damaged: " + how + ".");
  }

  long formatVersion() {
    return attribute(ParallelFile.FORMAT_VERSION);
  }

  Manifest manifest() {
    byte[] bytes =
        reading("its manifest", () -> (byte[]) file.getDatasetByPath(Manifest.DATASET).getData());
    if (Manifest.crc32(bytes) != attribute(Manifest.CHECKSUM_ATTRIBUTE)) {
      throw damaged(path, "its manifest has the wrong checksum");
    }
    return Manifest.fromBytes(bytes);
  }

  /** The part of a dataset's checksum that comes from the values {@code from} to {@code to}. */
  long checksum(String dataset, long from, long to) {
    long sum = 0;
    for (long start = from; start < to; start += VALUES_AT_ONCE) {
      int length = (int) Math.min(VALUES_AT_ONCE, to - start);
      sum += Manifest.Array.checksum(start, slice(dataset, start, length));
    }
    return sum;
  }

  double[] slice(String dataset, long start, int length) {
    double[] values = new double[length];
    for (long done = 0; done < length; done += VALUES_AT_ONCE) {
      long[] offset = {start + done};
      int[] shape = {(int) Math.min(VALUES_AT_ONCE, length - done)};
      double[] piece =
          reading(dataset, () -> (double[]) file.getDatasetByPath(dataset).getData(offset, shape));
      System.arraycopy(piece, 0, values, (int) done, piece.length);
    }
    return values;
  }

  private long attribute(String name) {
    return reading(name, () -> ((Number) file.getAttribute(name).getData()).longValue());
  }

  /** On a damaged file jhdf throws its own exceptions, and those of buffers and casts. */
  private <T> T reading(String what, Supplier<T> read) {
    try {
      return read.get();
    } catch (RuntimeException e) {
      if (Stream.<Throwable>iterate(e, Objects::nonNull, Throwable::getCause)
          .anyMatch(IOException.class::isInstance)) {
        requireReadable();
      }
      throw damaged(path, what + " cannot be read");
    }
  }

  /**
   * A file that the system will not deliver may be whole, and must not be passed over as damaged.
   */
  private void requireReadable() {
    try (InputStream bytes = Files.newInputStream(path)) {
      bytes.transferTo(OutputStream.nullOutputStream());
    } catch (IOException e) {
      throw new EnvironmentException(
          "Cannot read "
              + path
              + " ("
              + e
              + "). Repair that, or remove it to resume from an older checkpoint.");
    }
  }

  @Override
  public void close() {
    file.close();
  }
}
