package org.pycno.solver.transfer;

import java.util.Arrays;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * A regular grid over some items, which lists those that may hold a point. A box here is its low
 * corner followed by its high one.
 */
final class Bins {
  private final int dimension;
  private final double[] box;
  private final int[] counts = {1, 1, 1};

  /** The items that touch bin b are {@code items[starts[b]]} up to {@code items[starts[b + 1]]}. */
  private final int[] starts;

  private final int[] items;

  Bins(int dimension, int count, IntFunction<double[]> boxOf) {
    this.dimension = dimension;
    box = new double[2 * dimension];
    Arrays.setAll(box, i -> i < dimension ? Double.POSITIVE_INFINITY : Double.NEGATIVE_INFINITY);
    for (int item = 0; item < count; item++) {
      double[] own = boxOf.apply(item);
      Arrays.setAll(box, i -> i < dimension ? Math.min(box[i], own[i]) : Math.max(box[i], own[i]));
    }
    double volume =
        IntStream.range(0, dimension).mapToDouble(this::extent).reduce(1, (a, b) -> a * b);
    double width = Math.pow(volume / count, 1.0 / dimension);
    for (int axis = 0; axis < dimension; axis++) {
      counts[axis] = Math.max(1, (int) Math.min(count, extent(axis) / width));
    }
    starts = new int[counts[0] * counts[1] * counts[2] + 1];
    IntStream.range(0, count)
        .forEach(item -> forEachBin(boxOf.apply(item), 0, 0, bin -> starts[bin]++));
    Arrays.parallelPrefix(starts, Math::addExact);
    items = new int[starts[starts.length - 1]];
    IntStream.range(0, count)
        .forEach(item -> forEachBin(boxOf.apply(item), 0, 0, bin -> items[--starts[bin]] = item));
  }

  /** The box around all items. It is empty if they are none. */
  double[] box() {
    return box.clone();
  }

  /** At least all those items whose boxes hold a point. */
  IntStream near(double[] point) {
    int bin = 0;
    for (int axis = 0; axis < dimension; axis++) {
      bin = bin * counts[axis] + slot(axis, point[axis]);
    }
    return Arrays.stream(items, starts[bin], starts[bin + 1]);
  }

  private void forEachBin(double[] own, int axis, int slower, IntConsumer action) {
    if (axis == dimension) {
      action.accept(slower);
      return;
    }
    for (int i = slot(axis, own[axis]), last = slot(axis, own[dimension + axis]); i <= last; i++) {
      forEachBin(own, axis + 1, slower * counts[axis] + i, action);
    }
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
