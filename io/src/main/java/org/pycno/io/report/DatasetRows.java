package org.pycno.io.report;

import io.jhdf.HdfFile;
import io.jhdf.api.Dataset;
import io.jhdf.api.dataset.ContiguousDataset;
import io.jhdf.exceptions.HdfException;
import io.jhdf.object.datatype.OrderedDataType;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.Set;

/**
 * Reads any range of rows of a dataset with one system call. jhdf finds the data, but its own
 * slices cost a call for each row, and a mesh may have a hundred million.
 */
final class DatasetRows implements AutoCloseable {
  private static final Set<Class<?>> TYPES =
      Set.of(double.class, float.class, int.class, long.class);

  final Path path;
  final long count;
  final int columns;
  private final Class<?> type;
  private final int rowBytes;
  private final long address;
  private final ByteBuffer buffer;
  private final FileChannel channel;

  /** Opens a dataset for reading up to {@code mostRows} at a time. */
  DatasetRows(Path path, String name, int mostRows) throws IOException {
    this.path = path;
    try (HdfFile file = new HdfFile(path)) {
      Dataset dataset = file.getDatasetByPath(name);
      long[] shape = dataset.getDimensionsAsLong();
      type = dataset.getJavaType();
      if (!(dataset instanceof ContiguousDataset contiguous)
          || !(dataset.getDataType() instanceof OrderedDataType ordered)
          || !TYPES.contains(type)
          || dataset.isEmpty()
          || !(shape.length == 1 || (shape.length == 2 && shape[1] <= 4))) {
        throw new IOException(path + ": /" + name + " has been compressed or converted");
      }
      count = shape[0];
      columns = shape.length == 1 ? 1 : (int) shape[1];
      rowBytes = columns * dataset.getDataType().getSize();
      address = file.getUserBlockSize() + contiguous.getDataAddress();
      buffer = ByteBuffer.allocate(mostRows * rowBytes).order(ordered.getByteOrder());
    } catch (HdfException e) {
      throw new IOException(path + " is missing or damaged, or has no /" + name, e);
    }
    channel = FileChannel.open(path);
  }

  /** Loads as many rows from {@code first} on as fit and exist, and returns their number. */
  int load(long first) throws IOException {
    int rows = (int) Math.min(buffer.capacity() / rowBytes, count - first);
    buffer.clear().limit(rows * rowBytes);
    while (buffer.hasRemaining()) {
      if (channel.read(buffer, address + first * rowBytes + buffer.position()) < 0) {
        throw new IOException(path + " is cut short");
      }
    }
    return rows;
  }

  /** An entry of the rows last loaded. Point numbers are exact in a double. */
  double get(int row, int column) {
    int entry = row * columns + column;
    if (type == double.class) {
      return buffer.getDouble(entry * Double.BYTES);
    }
    if (type == float.class) {
      return buffer.getFloat(entry * Float.BYTES);
    }
    return type == int.class
        ? (double) buffer.getInt(entry * Integer.BYTES)
        : (double) buffer.getLong(entry * Long.BYTES);
  }

  @Override
  public void close() throws IOException {
    channel.close();
  }
}
