package org.pycno.io.gridded;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.pycno.solver.model.SpaceTimeFunction;

/**
 * Values on a grid, linear along each axis between its points. Beyond it, the nearest value holds.
 */
public final class GriddedField implements SpaceTimeFunction {
  private final double[] values;
  private final BitSet missing;

  /** By axis, in rising order. An axis along which nothing varies has any two. */
  private final double[][] points = {{0, 1}, {0, 1}, {0, 1}};

  private final int[] strides = new int[3];

  /** The value at the lowest point of every axis. */
  private final int lowest;

  /**
   * Takes over the data, and fills its gaps.
   *
   * @param axes the axis of space that each index belongs to
   * @param places where the points of each index lie, rising or falling
   */
  public GriddedField(GridData data, int[] axes, List<double[]> places) {
    values = data.values();
    int[] shape = data.shape();
    missing = Gaps.fill(values, shape);
    int start = 0;
    for (int i = shape.length - 1, stride = 1; i >= 0; stride *= shape[i], i--) {
      if (shape[i] > 1) {
        boolean falls = places.get(i)[1] < places.get(i)[0];
        points[axes[i]] = Arrays.stream(places.get(i)).sorted().toArray();
        strides[axes[i]] = falls ? -stride : stride;
        start += falls ? (shape[i] - 1) * stride : 0;
      }
    }
    lowest = start;
  }

  @Override
  public double at(double x, double y, double z, double t, long site) {
    return between(0, lowest, x, y, z);
  }

  /** Whether the file had no value at any of the grid's points around a place. */
  public boolean isInGap(double[] place) {
    for (int corner = 0; corner < 1 << place.length; corner++) {
      int index = lowest;
      for (int axis = 0; axis < place.length; axis++) {
        index += (below(axis, place[axis]) + (corner >> axis & 1)) * strides[axis];
      }
      if (!missing.get(index)) {
        return false;
      }
    }
    return true;
  }

  /** Interpolates along an axis and the later ones, given their coordinates in turn. */
  private double between(int axis, int start, double here, double next, double last) {
    if (axis == 3) {
      return values[start];
    }
    int below = below(axis, here);
    double[] along = points[axis];
    double share = (here - along[below]) / (along[below + 1] - along[below]);
    double low = between(axis + 1, start + below * strides[axis], next, last, 0);
    double high = between(axis + 1, start + (below + 1) * strides[axis], next, last, 0);
    return low + Math.max(0, Math.min(1, share)) * (high - low);
  }

  /** The first point of the interval that holds a coordinate, or of the nearest one. */
  private int below(int axis, double coordinate) {
    int found = Arrays.binarySearch(points[axis], coordinate);
    return Math.max(0, Math.min(points[axis].length - 2, found < 0 ? -found - 2 : found));
  }

  @Override
  public boolean dependsOnTime() {
    return false;
  }
}
