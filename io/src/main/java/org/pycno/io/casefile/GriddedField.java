package org.pycno.io.casefile;

import java.util.List;
import org.pycno.solver.model.SpaceTimeFunction;

/**
 * Values on a regular grid, linear along each axis between its points. Beyond it, the nearest value
 * holds.
 */
final class GriddedField implements SpaceTimeFunction {
  private final double[] values;
  private final int[] counts = {1, 1, 1};
  private final int[] strides = new int[3];
  private final double[] min = new double[3];
  private final double[] pointsPerLength = new double[3];

  /**
   * Takes a flat array.
   *
   * @param shape its extents, the slowest first
   * @param axes the axis of space that each of those belongs to
   */
  GriddedField(double[] values, int[] shape, int[] axes, List<Double> low, List<Double> high) {
    this.values = values;
    for (int i = shape.length - 1, stride = 1; i >= 0; stride *= shape[i], i--) {
      int axis = axes[i];
      counts[axis] = shape[i];
      strides[axis] = shape[i] == 1 ? 0 : stride;
      min[axis] = low.get(axis);
      pointsPerLength[axis] = (shape[i] - 1) / (high.get(axis) - low.get(axis));
    }
  }

  @Override
  public double at(double x, double y, double z, double t, long site) {
    return between(0, 0, x, y, z);
  }

  /** Interpolates along an axis and the later ones, given their coordinates in turn. */
  private double between(int axis, int start, double here, double next, double last) {
    if (axis == 3) {
      return values[start];
    }
    double place =
        Math.max(0, Math.min(counts[axis] - 1, (here - min[axis]) * pointsPerLength[axis]));
    int below = Math.max(0, Math.min(counts[axis] - 2, (int) place));
    double low = between(axis + 1, start + below * strides[axis], next, last, 0);
    return low
        + (place - below)
            * (between(axis + 1, start + (below + 1) * strides[axis], next, last, 0) - low);
  }

  @Override
  public boolean dependsOnTime() {
    return false;
  }
}
