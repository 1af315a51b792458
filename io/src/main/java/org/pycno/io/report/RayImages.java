package org.pycno.io.report;

import java.util.Arrays;

/**
 * Pictures of several snapshots, built up one linear cell at a time in any order. A ray runs along
 * the span through each pixel. Every cell adds the exact integral of its density along the part of
 * the ray inside it, and the cell that holds the middle of the ray gives the slice.
 */
final class RayImages implements Projector.CellSink {
  private static final double MIDDLE = 0.5;

  /** Keeps round-off from losing a slice that lies in a face between two cells. */
  private static final double SLACK = 1e-9;

  final View view;
  private final int frames;
  private final int corners;

  /** Length of each ray inside the mesh, as a share of the span: [pixel]. */
  private final double[] lengths;

  /** Both [pixel * frames + frame]. */
  private final double[] integrals;

  private final double[] slices;

  /** Of the cell at hand: edges from corner 0, and the barycentric coordinates' gradients. */
  private final double[][] edges = {new double[3], new double[3], {0, 0, 1}};

  private final double[][] gradients = new double[4][3];
  private final double[] weights = new double[4];

  /** Of the corners at one depth. A triangle leaves the last at zero. */
  private final double[] shares = new double[4];

  private final double[] depthsPerWeight = new double[4];

  RayImages(View view, int frames) {
    this.view = view;
    this.frames = frames;
    this.corners = view.dimension() + 1;
    this.lengths = new double[view.width * view.height];
    this.integrals = new double[lengths.length * frames];
    this.slices = new double[view.dimension() == 3 ? integrals.length : 0];
    Arrays.fill(slices, Double.NaN);
  }

  @Override
  public void add(double[][] cell) {
    int left = firstRay(cell, 0);
    int right = lastRay(cell, 0, view.width);
    int bottom = firstRay(cell, 1);
    int top = lastRay(cell, 1, view.height);
    if (left > right || bottom > top || !findGradients(cell)) {
      return;
    }
    for (int row = bottom; row <= top; row++) {
      for (int column = left; column <= right; column++) {
        castRay(cell, column, row);
      }
    }
  }

  /** The mean along each ray, which in 2D is the field itself; NaN outside the mesh. */
  double[] average(int frame) {
    double[] picture = new double[lengths.length];
    Arrays.setAll(picture, pixel -> integrals[pixel * frames + frame] / lengths[pixel]);
    return picture;
  }

  /** The values halfway along the span of a 3D mesh; NaN outside it. */
  double[] slice(int frame) {
    double[] picture = new double[lengths.length];
    Arrays.setAll(picture, pixel -> slices[pixel * frames + frame]);
    return picture;
  }

  private void castRay(double[][] cell, int column, int row) {
    double x = column - cell[0][0];
    double y = row - cell[0][1];
    double z = corners == 4 ? -cell[0][2] : 0;
    double enter = 0;
    double leave = 1;
    for (int corner = 0; corner < corners; corner++) {
      double[] gradient = gradients[corner];
      double weight = (corner == 0 ? 1 : 0) + gradient[0] * x + gradient[1] * y + gradient[2] * z;
      weights[corner] = weight;
      if (gradient[2] == 0) {
        if (weight < 0) {
          return;
        }
        continue;
      }
      // Math.min and Math.max, which mind NaN and the sign of zero, are several times slower.
      double depth = weight * depthsPerWeight[corner];
      if (gradient[2] > 0 && depth > enter) {
        enter = depth;
      } else if (gradient[2] < 0 && depth < leave) {
        leave = depth;
      }
    }
    if (leave <= enter) {
      return;
    }
    int pixel = row * view.width + column;
    lengths[pixel] += leave - enter;
    accumulate(cell, (enter + leave) / 2, leave - enter, integrals, pixel * frames);
    if (corners == 4 && enter <= MIDDLE + SLACK && leave >= MIDDLE - SLACK) {
      Arrays.fill(slices, pixel * frames, (pixel + 1) * frames, 0);
      accumulate(cell, MIDDLE, 1, slices, pixel * frames);
    }
  }

  /** Adds a multiple of each frame's density at a depth along the current ray. */
  private void accumulate(double[][] cell, double depth, double factor, double[] sums, int offset) {
    for (int corner = 0; corner < corners; corner++) {
      shares[corner] = factor * (weights[corner] + depth * gradients[corner][2]);
    }
    for (int frame = 0, at = corners - 1; frame < frames; frame++, at++) {
      sums[offset + frame] +=
          shares[0] * cell[0][at]
              + shares[1] * cell[1][at]
              + shares[2] * cell[2][at]
              + shares[3] * cell[corners - 1][at];
    }
  }

  /** Inverts the edge matrix by cross products. A triangle's third edge is the span itself. */
  private boolean findGradients(double[][] cell) {
    for (int edge = 0; edge < corners - 1; edge++) {
      for (int axis = 0; axis < corners - 1; axis++) {
        edges[edge][axis] = cell[edge + 1][axis] - cell[0][axis];
      }
    }
    double volume = 0;
    for (int axis = 0; axis < 3; axis++) {
      volume += edges[0][axis] * cross(edges[1], edges[2], axis);
    }
    for (int axis = 0; axis < 3; axis++) {
      gradients[0][axis] = 0;
      for (int edge = 0; edge < corners - 1; edge++) {
        double slope = cross(edges[(edge + 1) % 3], edges[(edge + 2) % 3], axis) / volume;
        gradients[edge + 1][axis] = slope;
        gradients[0][axis] -= slope;
      }
    }
    for (int corner = 0; corner < corners; corner++) {
      depthsPerWeight[corner] = -1 / gradients[corner][2];
    }
    return volume != 0;
  }

  private static double cross(double[] a, double[] b, int axis) {
    return a[(axis + 1) % 3] * b[(axis + 2) % 3] - a[(axis + 2) % 3] * b[(axis + 1) % 3];
  }

  private static int firstRay(double[][] cell, int direction) {
    double least = cell[0][direction];
    for (double[] corner : cell) {
      least = Math.min(least, corner[direction]);
    }
    return Math.max(0, (int) Math.ceil(least));
  }

  private static int lastRay(double[][] cell, int direction, int rays) {
    double most = cell[0][direction];
    for (double[] corner : cell) {
      most = Math.max(most, corner[direction]);
    }
    return Math.min(rays - 1, (int) Math.floor(most));
  }
}
