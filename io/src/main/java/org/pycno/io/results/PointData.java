package org.pycno.io.results;

import java.nio.ByteBuffer;
import java.util.function.ObjIntConsumer;
import org.pycno.io.hdf5.ParallelFile;
import org.pycno.partition.mesh.CanonicalOrder;
import org.pycno.partition.mesh.NodalField;
import org.pycno.partition.mesh.NodeSpace;

/**
 * Writes values at the output points in their canonical order. Components pass through one scalar
 * field in turn, and only this rank's slice of the dataset is held.
 */
final class PointData {
  /** Vectors have three columns in 2D as well, because ParaView's filters need that. */
  static final int VECTOR_COLUMNS = 3;

  private final CanonicalOrder order;
  private final NodalField scratch;

  private final ParallelFile.Type type;

  PointData(NodeSpace points, ParallelFile.Type type) {
    this.type = type;
    order = CanonicalOrder.of(points);
    scratch = new NodalField(points, new double[points.localCount()], 0);
  }

  static int columns(int components) {
    return components == 1 ? 1 : Math.max(components, VECTOR_COLUMNS);
  }

  /** Writes a dataset; {@code source} fills a field with the component it is asked for. */
  void write(ParallelFile file, String name, int components, ObjIntConsumer<NodalField> source) {
    double[][] slices = new double[components][order.sliceLength()];
    for (int component = 0; component < components; component++) {
      source.accept(scratch, component);
      order.toSlice(scratch, slices[component]);
    }
    file.write(
        name,
        type,
        columns(components),
        order.sliceLength(),
        (first, count, buffer) -> put(slices, (int) first, count, type, buffer));
  }

  /** Puts some points' values into a buffer, with a vector's components side by side. */
  static void put(
      double[][] components, int first, int count, ParallelFile.Type type, ByteBuffer buffer) {
    for (int point = first; point < first + count; point++) {
      for (int column = 0; column < columns(components.length); column++) {
        double value = column < components.length ? components[column][point] : 0;
        if (type == ParallelFile.Type.FLOAT32) {
          buffer.putFloat((float) value);
        } else {
          buffer.putDouble(value);
        }
      }
    }
  }
}
