package org.pycno.io.report;

import java.util.Arrays;
import org.pycno.io.plot.Scene;

/**
 * The surface of a current in several snapshots, built up one linear tetrahedron at a time. Where
 * the current touches the sides of the mesh's bounding box, its inside is shown.
 */
final class Surfaces implements Projector.CellSink {
  /** Low enough in the field's range to take in the billows, which are diluted. */
  static final double LEVEL = 0.25;

  private static final int VALUE = 3;
  private static final double SLACK = 1e-7;

  private final View view;
  private final Range range;
  private final double[] sides = new double[3];
  private final Scene[] scenes;

  /** The cell at hand as a {@link Scene} takes it, with the value as a share of the range. */
  private final double[][] corners = new double[4][4];

  private final double[][] polygon = new double[4][4];
  private final int[] order = new int[4];

  Surfaces(View view, int frames, Range range, int pixels) {
    this.view = view;
    this.range = range;
    Arrays.setAll(sides, view::extent);
    scenes = new Scene[frames];
    Arrays.setAll(scenes, frame -> new Scene(sides, pixels));
  }

  Scene scene(int frame) {
    return scenes[frame];
  }

  @Override
  public void add(double[][] cell) {
    for (int corner = 0; corner < 4; corner++) {
      for (int direction = 0; direction < 3; direction++) {
        corners[corner][direction] = view.distance(direction, cell[corner][direction]);
      }
    }
    int[] hidden = {cornerOffSide(0), cornerOffSide(1), cornerOffSide(2)};
    for (int frame = 0; frame < scenes.length; frame++) {
      int inside = 0;
      int outside = 4;
      for (int corner = 0; corner < 4; corner++) {
        corners[corner][VALUE] = (cell[corner][VALUE + frame] - range.low()) / range.width();
        order[isInside(corner) ? inside++ : --outside] = corner;
      }
      if (inside > 0) {
        addSurface(inside, scenes[frame]);
        for (int corner : hidden) {
          addCut(corner, scenes[frame]);
        }
      }
    }
  }

  /** If a face lies in the side that the viewer sees along a direction, its opposite; else -1. */
  private int cornerOffSide(int direction) {
    int count = 0;
    int last = -1;
    for (int corner = 0; corner < 4; corner++) {
      if (corners[corner][direction] < (1 - SLACK) * sides[direction]) {
        count++;
        last = corner;
      }
    }
    return count == 1 ? last : -1;
  }

  /** The level cuts each edge from a corner inside to one outside. */
  private void addSurface(int inside, Scene scene) {
    int count = 0;
    for (int in = 0; in < inside; in++) {
      for (int out = inside; out < 4; out++) {
        cross(order[in], order[out], polygon[count++]);
      }
    }
    for (int i = 2; i < count; i++) {
      scene.addSurface(polygon[i - 2], polygon[i - 1], polygon[i]);
    }
  }

  /** The part of a face that lies inside the current. */
  private void addCut(int opposite, Scene scene) {
    int count = 0;
    for (int edge = 0; opposite >= 0 && edge < 3; edge++) {
      int from = (opposite + 1 + edge) % 4;
      int to = (opposite + 1 + (edge + 1) % 3) % 4;
      if (isInside(from)) {
        System.arraycopy(corners[from], 0, polygon[count++], 0, 4);
      }
      if (isInside(from) != isInside(to)) {
        cross(from, to, polygon[count++]);
      }
    }
    for (int i = 2; i < count; i++) {
      scene.addCut(polygon[0], polygon[i - 1], polygon[i]);
    }
  }

  private boolean isInside(int corner) {
    return corners[corner][VALUE] > LEVEL;
  }

  private void cross(int from, int to, double[] point) {
    double share = (LEVEL - corners[from][VALUE]) / (corners[to][VALUE] - corners[from][VALUE]);
    for (int k = 0; k < point.length; k++) {
      point[k] = corners[from][k] + share * (corners[to][k] - corners[from][k]);
    }
  }
}
