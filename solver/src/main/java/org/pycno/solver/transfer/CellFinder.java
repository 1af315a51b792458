package org.pycno.solver.transfer;

import java.util.Arrays;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.pycno.partition.mesh.Mesh;
import org.pycno.solver.element.CellShape;

/** Finds which of this rank's cells holds a point, through a regular grid of bins over them. */
final class CellFinder {
  /** A point may lie this share of a cell outside it, and still count as inside. */
  static final double SLACK = 1e-8;

  private final CellShape shape;
  private final int dimension;

  /** The low corner of the cells' bounding box, and then the high one. */
  private final double[] box;

  private final int[] counts = {1, 1, 1};

  /** The cells that touch bin b are {@code cells[starts[b]]} up to {@code cells[starts[b + 1]]}. */
  private final int[] starts;

  private final int[] cells;

  CellFinder(Mesh mesh) {
    shape = new CellShape(mesh);
    dimension = mesh.dimension();
    box = new double[2 * dimension];
    Arrays.setAll(box, i -> i < dimension ? Double.POSITIVE_INFINITY : Double.NEGATIVE_INFINITY);
    for (int cell = 0; cell < mesh.cellCount(); cell++) {
      shape.moveTo(cell);
      for (int axis = 0; axis < dimension; axis++) {
        box[axis] = Math.min(box[axis], reach(axis, -1));
        box[dimension + axis] = Math.max(box[dimension + axis], reach(axis, 1));
      }
    }
    double volume =
        IntStream.range(0, dimension).mapToDouble(this::extent).reduce(1, (a, b) -> a * b);
    double width = Math.pow(volume / mesh.cellCount(), 1.0 / dimension);
    for (int axis = 0; axis < dimension; axis++) {
      counts[axis] = Math.max(1, (int) Math.min(mesh.cellCount(), extent(axis) / width));
    }
    starts = new int[counts[0] * counts[1] * counts[2] + 1];
    IntStream.range(0, mesh.cellCount()).forEach(cell -> forEachBin(cell, bin -> starts[bin]++));
    Arrays.parallelPrefix(starts, Math::addExact);
    cells = new int[starts[starts.length - 1]];
    IntStream.range(0, mesh.cellCount())
        .forEach(cell -> forEachBin(cell, bin -> cells[--starts[bin]] = cell));
  }

  /**
   * The low corner of the cells' bounding box, and then the high one. It is empty if they are none.
   */
  double[] box() {
    return box.clone();
  }

  /** The cell that holds a point, with the point's ξ in it, or −1. */
  int find(double[] point, double[] xi) {
    int bin = 0;
    for (int axis = 0; axis < dimension; axis++) {
      bin = bin * counts[axis] + slot(axis, point[axis]);
    }
    for (int i = starts[bin]; i < starts[bin + 1]; i++) {
      shape.moveTo(cells[i]);
      if (shape.locate(point, xi) >= -SLACK) {
        return cells[i];
      }
    }
    return -1;
  }

  private void forEachBin(int cell, IntConsumer action) {
    shape.moveTo(cell);
    forEachBin(0, 0, action);
  }

  private void forEachBin(int axis, int slower, IntConsumer action) {
    if (axis == dimension) {
      action.accept(slower);
      return;
    }
    for (int i = slot(axis, reach(axis, -1)), last = slot(axis, reach(axis, 1)); i <= last; i++) {
      forEachBin(axis + 1, slower * counts[axis] + i, action);
    }
  }

  /** How far the present cell reaches along an axis, downwards (−1) or upwards (1). */
  private double reach(int axis, int sign) {
    return (sign < 0 ? shape.low(axis) : shape.high(axis))
        + sign * SLACK * (shape.high(axis) - shape.low(axis));
  }

  private double extent(int axis) {
    return box[dimension + axis] - box[axis];
  }

  private int slot(int axis, double coordinate) {
    return Math.max(
        0,
        Math.min(counts[axis] - 1, (int) ((coordinate - box[axis]) / extent(axis) * counts[axis])));
  }
}
