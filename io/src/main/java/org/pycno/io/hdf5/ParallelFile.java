package org.pycno.io.hdf5;

import com.sun.jna.Memory;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.concurrent.ThreadLocalRandom;
import org.pycno.io.storage.AtomicFile;
import org.pycno.io.storage.Together;
import org.pycno.partition.EnvironmentException;
import org.pycno.partition.mpi.Communicator;

/**
 * An HDF5 file that all ranks write together. It has a temporary name until {@link #publish}, and
 * closing it before then discards it. Every method is collective, with the same names and shapes on
 * all ranks.
 */
public final class ParallelFile implements AutoCloseable {
  /** The root attribute that every file carries. */
  public static final String FORMAT_VERSION = "format_version";

  /** Bounds one transfer, far below the 2 GiB at which MPI-IO's counts overflow. */
  private static final int TRANSFER_BYTES = 16 << 20;

  /** Room kept after the last dataset for HDF5's own records. */
  private static final long METADATA_BYTES = 64 << 10;

  /** How numbers are stored. */
  public enum Type {
    FLOAT64("H5T_IEEE_F64LE_g", 8),
    FLOAT32("H5T_IEEE_F32LE_g", 4),
    INT64("H5T_STD_I64LE_g", 8),
    INT32("H5T_STD_I32LE_g", 4),
    INT8("H5T_STD_I8LE_g", 1);

    private final String symbol;
    private final int bytes;

    Type(String symbol, int bytes) {
      this.symbol = symbol;
      this.bytes = bytes;
    }

    public static Type real(boolean singlePrecision) {
      return singlePrecision ? FLOAT32 : FLOAT64;
    }
  }

  /** This rank's rows of a dataset, produced a few at a time. */
  public interface Rows {
    /** Puts {@code count} rows, from this rank's row {@code first} on, into a buffer. */
    void fill(long first, int count, ByteBuffer buffer);
  }

  private final Communicator ranks;
  private final Path path;
  private final Path partial;
  private final Hdf5 hdf5;
  private final Hdf5Api api;
  private long file = -1;
  private boolean abandoned;

  private ParallelFile(Communicator ranks, Path path) {
    this.ranks = ranks;
    this.path = path;
    // Open MPI names a machine-wide semaphore after the file, without its folder. With a fixed
    // name, another user's run or a killed one could block this one.
    partial =
        AtomicFile.partial(path, ranks.sum((long) ThreadLocalRandom.current().nextInt(1 << 30)));
    hdf5 = Hdf5.open();
    api = hdf5.api;
  }

  /** Starts a file that will replace {@code path}. */
  public static ParallelFile create(Communicator ranks, Path path, int formatVersion) {
    ParallelFile created = new ParallelFile(ranks, path);
    try {
      created.start();
      created.attribute(FORMAT_VERSION, formatVersion);
      return created;
    } catch (EnvironmentException e) {
      created.close();
      throw e;
    }
  }

  private void start() {
    onRoot(
        () -> {
          // Only a trial, for its clear errors. MPI-IO applies striping hints to files that it
          // creates.
          Files.createFile(partial);
          DiskSpace.reserve(partial, 0, METADATA_BYTES);
          Files.delete(partial);
        });
    together(
        () -> {
          try (Handles handles = new Handles(hdf5)) {
            long access = handles.propertyList("FILE_ACCESS");
            chooseDriver(access);
            // The 1.8 format has checksums on its metadata, and every current reader knows it.
            hdf5.check(api.H5Pset_libver_bounds(access, Hdf5Api.LIBVER_V18, Hdf5Api.LIBVER_V18));
            file = hdf5.check(open(partial.toAbsolutePath().toString(), access));
          }
        });
    onRoot(() -> DiskSpace.reserve(partial, 0, METADATA_BYTES));
  }

  /**
   * ROMIO takes whatever precedes a colon for the name of a file system, unless it is given one.
   * Open MPI's own I/O knows no such prefix, so the plain name is tried first.
   */
  private long open(String name, long access) {
    long opened = api.H5Fcreate(name, Hdf5Api.ACC_TRUNC, Hdf5Api.DEFAULT, access);
    if (name.contains(":") && ranks.size() > 1 && !ranks.any(opened >= 0)) {
      return api.H5Fcreate("ufs:" + name, Hdf5Api.ACC_TRUNC, Hdf5Api.DEFAULT, access);
    }
    return opened;
  }

  /**
   * One rank writes directly. Open MPI's I/O needs a session folder, which processes started
   * without mpirun share and delete from under each other.
   */
  private void chooseDriver(long access) throws IOException {
    if (ranks.size() > 1) {
      hdf5.check(api.H5Pset_fapl_mpio(access, ranks.nativeHandle(), ranks.nativeInfoNull()));
    } else {
      hdf5.disableLocking(access);
    }
  }

  /** Sets an attribute of the root group. */
  public void attribute(String name, long value) {
    attribute(name, Type.INT64, value);
  }

  /** Sets an attribute of the root group. */
  public void attribute(String name, double value) {
    attribute(name, Type.FLOAT64, Double.doubleToRawLongBits(value));
  }

  private void attribute(String name, Type type, long bits) {
    together(
        () -> {
          try (Handles handles = new Handles(hdf5);
              Memory value = new Memory(Long.BYTES)) {
            littleEndian(value).putLong(bits);
            long typeId = hdf5.global(type.symbol);
            long space = handles.own(api.H5Screate(Hdf5Api.SCALAR));
            long attribute =
                handles.own(
                    api.H5Acreate2(file, name, typeId, space, Hdf5Api.DEFAULT, Hdf5Api.DEFAULT));
            hdf5.check(api.H5Awrite(attribute, typeId, value));
          }
        });
  }

  /** Writes a vector of reals that holds each rank's values in rank order. */
  public void write(String name, double[] values) {
    write(
        name,
        Type.FLOAT64,
        1,
        values.length,
        (first, count, buffer) -> buffer.asDoubleBuffer().put(values, (int) first, count));
  }

  /**
   * Writes a dataset that holds each rank's rows in rank order. It has one dimension if {@code
   * columns} is 1, and two otherwise. A rank may have no rows. Slashes in the name make groups.
   */
  public void write(String name, Type type, int columns, long localRows, Rows rows) {
    write(name, type, columns == 1 ? new int[0] : new int[] {columns}, localRows, rows);
  }

  /** The same for rows that are arrays of any shape. */
  public void write(String name, Type type, int[] rowShape, long localRows, Rows rows) {
    long totalRows = ranks.sum(localRows);
    long firstRow = ranks.exclusiveSum(localRows);
    int rowBytes = Arrays.stream(rowShape).reduce(type.bytes, Math::multiplyExact);
    int rowsAtOnce = (int) Math.max(1, Math.min(localRows, TRANSFER_BYTES / rowBytes));
    long transfers = (long) ranks.max(Math.ceil((double) localRows / rowsAtOnce));
    try (Dataset dataset = new Dataset(hdf5, hdf5.global(type.symbol), rowShape, ranks.size() > 1);
        Memory buffer = new Memory((long) rowsAtOnce * rowBytes)) {
      together(() -> dataset.create(file, name, totalRows));
      if (totalRows > 0) {
        long bytes = totalRows * rowBytes + METADATA_BYTES;
        long offset = dataset.offset();
        onRoot(() -> DiskSpace.reserve(partial, offset, bytes));
      }
      for (long transfer = 0; transfer < transfers; transfer++) {
        long done = Math.min(transfer * rowsAtOnce, localRows);
        int count = (int) Math.min(rowsAtOnce, localRows - done);
        if (count > 0) {
          rows.fill(done, count, littleEndian(buffer));
        }
        together(() -> dataset.write(firstRow + done, count, buffer));
      }
    }
  }

  /** Ends the writing and puts the file on disk, still under its temporary name. */
  public Path complete() {
    if (file >= 0) {
      long closing = file;
      file = -1;
      together(() -> hdf5.check(api.H5Fclose(closing)));
      // A node's ranks share its cache of the file.
      together(ranks.isFirstOnNode() ? () -> AtomicFile.sync(partial) : () -> {});
      onRoot(() -> DiskSpace.release(partial));
    }
    return partial;
  }

  /** Completes the file and gives it its name. */
  public void publish() {
    complete();
    onRoot(() -> AtomicFile.publish(partial, path));
  }

  /** Notes that all ranks are giving up on the file, so that they can close it together. */
  public void abandon() {
    abandoned = true;
  }

  @Override
  public void close() {
    // Closing is collective. A rank that fails alone must not wait here, but abort the job.
    if (file >= 0 && abandoned) {
      api.H5Fclose(file);
      file = -1;
    }
    if (ranks.isRoot()) {
      partial.toFile().delete();
    }
  }

  private void together(Together.Operation operation) {
    try {
      Together.write(ranks, path, operation);
    } catch (EnvironmentException e) {
      abandon();
      throw e;
    }
  }

  private void onRoot(Together.Operation operation) {
    together(ranks.isRoot() ? operation : () -> {});
  }

  private static ByteBuffer littleEndian(Memory memory) {
    return memory.getByteBuffer(0, memory.size()).order(ByteOrder.LITTLE_ENDIAN);
  }
}
