package org.pycno.io.report;

import org.pycno.io.text.Figures;

/**
 * The pixel grid over a domain: x runs across, {@code up} is y or z, and the remaining axis is the
 * span that a 3D picture looks along.
 */
final class View {
  private static final int MOST_PIXELS = 250_000;
  private static final int FEWEST_PIXELS = 30_000;
  private static final int LONGEST_SIDE = 1600;
  private static final int SHORTEST_SIDE = 32;

  /**
   * Where in a pixel its ray passes: a hair off centre, so that rays do not run inside the faces or
   * diagonals of a regular mesh, where round-off could put them in neither cell.
   */
  private static final double[] RAY_OFFSET = {0.5 + 1e-5 * Math.PI, 0.5 + 1e-5 * Math.E};

  final int width;
  final int height;
  private final double[] min;
  private final double[] max;
  private final int[] axes;
  private final long points;

  View(double[] min, double[] max, int up, long points) {
    this.min = min;
    this.max = max;
    this.points = points;
    this.axes = new int[] {0, up, 3 - up};
    // A coarse 3D mesh has no detail to repay the many cells that each ray costs.
    double pixels =
        min.length == 2 ? MOST_PIXELS : Math.min(MOST_PIXELS, FEWEST_PIXELS + 4.0 * points);
    double aspect = (max[0] - min[0]) / (max[up] - min[up]);
    double longOverShort = Math.max(aspect, 1 / aspect);
    int longer = (int) Math.min(LONGEST_SIDE, Math.sqrt(pixels * longOverShort));
    int shorter = (int) Math.max(SHORTEST_SIDE, Math.round(longer / longOverShort));
    this.width = aspect >= 1 ? longer : shorter;
    this.height = aspect >= 1 ? shorter : longer;
  }

  int dimension() {
    return min.length;
  }

  /** The axis that runs across (direction 0), upwards (1) or along the span (2). */
  int axis(int direction) {
    return axes[direction];
  }

  /** Scales a coordinate so that rays lie at whole numbers and the span runs from 0 to 1. */
  double position(int direction, double coordinate) {
    int axis = axes[direction];
    double fraction = (coordinate - min[axis]) / (max[axis] - min[axis]);
    return direction == 2
        ? fraction
        : fraction * (direction == 0 ? width : height) - RAY_OFFSET[direction];
  }

  /** The inverse of {@link #position}, measured from the domain's low side. */
  double distance(int direction, double position) {
    double fraction =
        direction == 2
            ? position
            : (position + RAY_OFFSET[direction]) / (direction == 0 ? width : height);
    return fraction * extent(direction);
  }

  double extent(int direction) {
    return max[axes[direction]] - min[axes[direction]];
  }

  /** The mean distance between the points of a 3D mesh. */
  double spacing() {
    return Math.cbrt(extent(0) * extent(1) * extent(2) / (double) points);
  }

  String describeExtent() {
    return range(axes[0]) + " across, " + range(axes[1]) + " upwards";
  }

  String describeSlice() {
    return "Slice at " + name(axes[2]) + " = " + shown(axes[2], (min[axes[2]] + max[axes[2]]) / 2);
  }

  String describeAverage() {
    return "Average over " + name(axes[2]);
  }

  private String range(int axis) {
    return name(axis) + " from " + shown(axis, min[axis]) + " to " + shown(axis, max[axis]);
  }

  private String shown(int axis, double coordinate) {
    return Figures.position(coordinate, max[axis] - min[axis], 4);
  }

  private static char name(int axis) {
    return "xyz".charAt(axis);
  }
}
