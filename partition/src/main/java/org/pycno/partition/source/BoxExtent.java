package org.pycno.partition.source;

/** Where a box lies: its low and its high corner. */
public record BoxExtent(double[] min, double[] max) {
  /**
   * The point so many steps along an axis. Equal fractions give equal bits, and the ends are exact.
   */
  public double coordinate(int axis, long step, long steps) {
    return step == steps
        ? max[axis]
        : min[axis] + (max[axis] - min[axis]) * ((double) step / steps);
  }
}
