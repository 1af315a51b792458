package org.pycno.io.gridded;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * Fills the gaps of an array from their edges inwards. Each missing value becomes the mean of those
 * neighbours that already have one, so the range of the values stays as it is.
 */
final class Gaps {
  private final double[] values;
  private final int[] shape;

  private Gaps(double[] values, int[] shape) {
    this.values = values;
    this.shape = shape;
  }

  /** Replaces every NaN, and returns where they were. */
  static BitSet fill(double[] values, int[] shape) {
    BitSet missing = new BitSet();
    IntStream.range(0, values.length).filter(i -> Double.isNaN(values[i])).forEach(missing::set);
    new Gaps(values, shape).fillLayers(missing);
    return missing;
  }

  private void fillLayers(BitSet missing) {
    int[] layer = missing.stream().filter(i -> !Double.isNaN(meanAround(i))).toArray();
    BitSet waiting = (BitSet) missing.clone();
    Arrays.stream(layer).forEach(waiting::clear);
    while (layer.length > 0) {
      double[] means = Arrays.stream(layer).mapToDouble(this::meanAround).toArray();
      IntStream.Builder next = IntStream.builder();
      for (int i = 0; i < layer.length; i++) {
        values[layer[i]] = means[i];
        for (int side = 0; side < 2 * shape.length; side++) {
          int neighbour = neighbour(layer[i], side);
          if (waiting.get(neighbour)) {
            waiting.clear(neighbour);
            next.add(neighbour);
          }
        }
      }
      layer = next.build().toArray();
    }
  }

  /** It is NaN if no neighbour has a value. */
  private double meanAround(int point) {
    double sum = 0;
    int count = 0;
    for (int side = 0; side < 2 * shape.length; side++) {
      double value = values[neighbour(point, side)];
      if (!Double.isNaN(value)) {
        sum += value;
        count++;
      }
    }
    return sum / count;
  }

  /** The next point down or up one index, or the point itself at the array's edge. */
  private int neighbour(int point, int side) {
    int index = side / 2;
    int stride = 1;
    for (int faster = index + 1; faster < shape.length; faster++) {
      stride *= shape[faster];
    }
    int step = side % 2 == 0 ? -1 : 1;
    int place = point / stride % shape[index] + step;
    return place < 0 || place >= shape[index] ? point : point + step * stride;
  }
}
