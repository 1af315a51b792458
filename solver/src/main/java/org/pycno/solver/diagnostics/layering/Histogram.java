package org.pycno.solver.diagnostics.layering;

import java.util.Arrays;

/**
 * How a quantity is spread over the volume: in each bin, the volume and the quantity's integral.
 */
final class Histogram {
  private static final int BINS_IN_RANGE = 1000;

  /** Bins on each side of the range, for overshoots. The outermost take whatever lies beyond. */
  private static final int MARGIN = 200;

  private static final int BINS = BINS_IN_RANGE + 1 + 2 * MARGIN;

  private final double[] sums = new double[2 * BINS];
  private double least;
  private double binsPerUnit;

  /** Empties the bins, and spreads them over a range. */
  void reset(double least, double width) {
    this.least = least;
    binsPerUnit = width > 0 ? BINS_IN_RANGE / width : 0;
    Arrays.fill(sums, 0);
  }

  void add(double value, double volume) {
    // The range's ends hold most of the fluid, so they lie in the middle of their bins.
    int bin = (int) ((value - least) * binsPerUnit + (MARGIN + 0.5));
    int at = 2 * Math.max(0, Math.min(BINS - 1, bin));
    sums[at] += volume;
    sums[at + 1] += volume * value;
  }

  /** This rank's part, to be summed in place over the ranks. */
  double[] sums() {
    return sums;
  }

  /** The integral of the product, with this quantity's largest values at the other's smallest. */
  double leastProductWith(Histogram other) {
    double product = 0;
    int slot = -2;
    double room = 0;
    for (int bin = sums.length - 2; bin >= 0; bin -= 2) {
      double left = sums[bin];
      while (left > 0 && (room > 0 || slot + 2 < sums.length)) {
        if (room > 0) {
          double volume = Math.min(left, room);
          product += volume * mean(bin) * other.mean(slot);
          left -= volume;
          room -= volume;
        } else {
          slot += 2;
          room = other.sums[slot];
        }
      }
    }
    return product;
  }

  private double mean(int at) {
    return sums[at + 1] / sums[at];
  }
}
