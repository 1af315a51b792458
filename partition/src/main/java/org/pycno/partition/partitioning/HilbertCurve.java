package org.pycno.partition.partitioning;

import java.util.Arrays;

/**
 * Orders cells so that those close in the list are close in space. The curve is computed as in J.
 * Skilling, "Programming the Hilbert curve", AIP Conference Proceedings 707 (2004).
 */
public final class HilbertCurve {
  private HilbertCurve() {}

  /** Where a cell lies. */
  public interface Position {
    double of(long cell, int axis);
  }

  /** The cells along the curve. Cells at the same position keep their order. */
  public static long[] sort(long[] cells, int dimension, Position position) {
    double[] low = new double[dimension];
    double extent = 0;
    for (int axis = 0; axis < dimension; axis++) {
      double high = Double.NEGATIVE_INFINITY;
      low[axis] = Double.POSITIVE_INFINITY;
      for (long cell : cells) {
        double coordinate = position.of(cell, axis);
        low[axis] = Math.min(low[axis], coordinate);
        high = Math.max(high, coordinate);
      }
      extent = Math.max(extent, high - low[axis]);
    }
    // Each key is a distance along the curve above the cell's place in the list.
    int placeBits = Integer.SIZE - Integer.numberOfLeadingZeros(cells.length);
    int bits = Math.min(30, (Long.SIZE - 1 - placeBits) / dimension);
    // Scaling by a power of two keeps a box's grid aligned with the curve's.
    int scale = bits - 1 - Math.getExponent(extent);
    long[] keys = new long[cells.length];
    int[] point = new int[dimension];
    for (int place = 0; place < cells.length; place++) {
      for (int axis = 0; axis < dimension; axis++) {
        point[axis] = (int) Math.scalb(position.of(cells[place], axis) - low[axis], scale);
      }
      keys[place] = (distance(point, bits) << placeBits) | place;
    }
    Arrays.sort(keys);
    Arrays.setAll(keys, i -> cells[(int) (keys[i] & ((1L << placeBits) - 1))]);
    return keys;
  }

  /** Overwrites the point. */
  private static long distance(int[] point, int bits) {
    long gray = 0;
    for (int bit = bits - 1; bit >= 0; bit--) {
      int below = (1 << bit) - 1;
      for (int axis = 0; axis < point.length; axis++) {
        int digit = (point[axis] >> bit) & 1;
        gray = (gray << 1) | digit;
        // A one reflects the first axis in the finer levels; a zero swaps it with this axis.
        int swapped = (point[0] ^ point[axis]) & below & (digit - 1);
        point[0] ^= swapped | (below & -digit);
        point[axis] ^= swapped;
      }
    }
    for (int shift = 1; shift < Long.SIZE; shift *= 2) {
      gray ^= gray >>> shift;
    }
    return gray;
  }
}
