package org.pycno.partition.source;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Where the points of a box's grid lie. They are counted in half blocks along each axis, so that a
 * square's centre is a whole number too.
 *
 * @param map moves each vertex, if the box is mapped
 */
public record BoxGeometry(
    double[] min, double[] max, BoxGrid grid, @Nullable UnaryOperator<double[]> map) {
  /**
   * The point so many steps along an axis, before the map. Equal fractions give equal bits, and the
   * ends are exact.
   */
  public double coordinate(int axis, long step, long steps) {
    return step == steps
        ? max[axis]
        : min[axis] + (max[axis] - min[axis]) * ((double) step / steps);
  }

  /** Where the grid's planes cross an axis, if the map moves each axis by itself. */
  public double[] planes(int axis) {
    int[] halves = new int[min.length];
    double[] planes = new double[grid.blocks(axis) + 1];
    for (int i = 0; i < planes.length; i++) {
      halves[axis] = 2 * i;
      planes[i] = vertex(halves)[axis];
    }
    return planes;
  }

  /** A cell's corner, in half blocks. */
  public int[] halves(long cell, int corner) {
    int[] halves = new int[min.length];
    Arrays.setAll(
        halves, axis -> 2 * grid.block(cell, axis) + grid.offset(grid.piece(cell), corner, axis));
    return halves;
  }

  /** A vertex. One on a periodic face is an exact copy of its partner, moved by the period. */
  public double[] vertex(int[] halves) {
    if (map == null) {
      return mapped(halves);
    }
    int[] wrapped = halves.clone();
    Arrays.setAll(
        wrapped,
        axis -> grid.periodic(axis) ? halves[axis] % (2 * grid.blocks(axis)) : halves[axis]);
    double[] vertex = mapped(wrapped);
    for (int axis = 0; axis < vertex.length; axis++) {
      vertex[axis] += wrapped[axis] == halves[axis] ? 0 : period(axis);
    }
    return vertex;
  }

  /** Where the map puts a point, with no regard to periodicity. */
  double[] mapped(int[] halves) {
    double[] point = unmapped(halves);
    return map == null ? point : map.apply(point);
  }

  double[] unmapped(int[] halves) {
    double[] point = new double[min.length];
    Arrays.setAll(point, axis -> coordinate(axis, halves[axis], 2L * grid.blocks(axis)));
    return point;
  }

  /** How far the first corner of the box lies from its partner along an axis. */
  double period(int axis) {
    int[] far = new int[min.length];
    far[axis] = 2 * grid.blocks(axis);
    return mapped(far)[axis] - mapped(new int[min.length])[axis];
  }

  /** A cell's corners, as [corner][axis]. */
  public double[][] corners(long cell) {
    double[][] corners = new double[grid.cell().corners()][];
    Arrays.setAll(corners, corner -> vertex(halves(cell, corner)));
    return corners;
  }
}
