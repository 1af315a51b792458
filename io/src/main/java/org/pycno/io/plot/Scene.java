package org.pycno.io.plot;

import static java.lang.Math.cos;
import static java.lang.Math.sin;

import org.pycno.io.plot.Shading.Material;

/**
 * A picture of a surface in a box, seen from above and from the far end of x, built up one triangle
 * at a time in any order. A corner of a triangle is {across, up, span, value}, with the box's
 * corner at the origin.
 */
public final class Scene {
  private static final double AZIMUTH = Math.toRadians(38);
  private static final double ELEVATION = Math.toRadians(27);

  /** The camera's axes: to the right, upwards, and towards the viewer. */
  private static final double[][] CAMERA = {
    {cos(AZIMUTH), 0, -sin(AZIMUTH)},
    {-sin(AZIMUTH) * sin(ELEVATION), cos(ELEVATION), -cos(AZIMUTH) * sin(ELEVATION)},
    {sin(AZIMUTH) * cos(ELEVATION), sin(ELEVATION), cos(AZIMUTH) * cos(ELEVATION)}
  };

  /** The direction of the light, along the camera's axes. */
  private static final double[] LIGHT = {0.36, 0.64, 0.68};

  private final double pixelsPerUnit;
  private final double[] origin = new double[2];
  private final Shading pixels;

  /** The triangle at hand along the camera's axes, in pixels. */
  private final double[][] seen = new double[3][3];

  /** Starts with the floor of a box of these sides, in a picture no larger than a square. */
  public Scene(double[] sides, int longestSide) {
    double[] size = new double[2];
    for (int k = 0; k < 2; k++) {
      for (int axis = 0; axis < 3; axis++) {
        origin[k] += Math.min(0, CAMERA[k][axis] * sides[axis]);
        size[k] += Math.abs(CAMERA[k][axis] * sides[axis]);
      }
    }
    pixelsPerUnit = (longestSide - 1) / Math.max(size[0], size[1]);
    pixels =
        new Shading(
            1 + (int) Math.round(size[0] * pixelsPerUnit),
            1 + (int) Math.round(size[1] * pixelsPerUnit));
    // The floor lies a little low, so that it hides nothing that rests on it.
    double y = -1 / pixelsPerUnit;
    double[] near = {0, y, 0, 0};
    double[] far = {sides[0], y, sides[2], 0};
    draw(near, new double[] {sides[0], y, 0, 0}, far, Material.FLOOR);
    draw(near, new double[] {0, y, sides[2], 0}, far, Material.FLOOR);
  }

  /** Adds a piece of the surface, which is lit. */
  public void addSurface(double[] a, double[] b, double[] c) {
    draw(a, b, c, Material.SURFACE);
  }

  /** Adds a piece of a cut, which is coloured by its corners' values, from 0 to 1. */
  public void addCut(double[] a, double[] b, double[] c) {
    draw(a, b, c, Material.CUT);
  }

  /** Returns the picture. Facets up to {@code facetSize} across are smoothed away. */
  public byte[] png(double facetSize) {
    return pixels.png(facetSize * pixelsPerUnit, pixels.whole());
  }

  /** The same, cut down to the surface. */
  public byte[] closeUp(double facetSize) {
    return pixels.png(facetSize * pixelsPerUnit, pixels.occupied());
  }

  /** The longer side of the {@link #closeUp}. */
  public int closeUpPixels() {
    Shading.Window window = pixels.occupied();
    return Math.max(window.width(), window.height());
  }

  private void draw(double[] a, double[] b, double[] c, Material material) {
    look(a, seen[0]);
    look(b, seen[1]);
    look(c, seen[2]);
    double area = normal(2);
    if (area == 0) {
      return;
    }
    double light = lightOnTriangle();
    for (int row = first(1); row <= last(1, pixels.height); row++) {
      for (int column = first(0); column <= last(0, pixels.width); column++) {
        double u = side(seen[1], seen[2], column, row) / area;
        double v = side(seen[2], seen[0], column, row) / area;
        double w = side(seen[0], seen[1], column, row) / area;
        if (u >= 0 && v >= 0 && w >= 0) {
          pixels.paint(
              row * pixels.width + column,
              u * seen[0][2] + v * seen[1][2] + w * seen[2][2],
              material,
              material == Material.CUT ? u * a[3] + v * b[3] + w * c[3] : light);
        }
      }
    }
  }

  private void look(double[] point, double[] into) {
    for (int k = 0; k < 3; k++) {
      double along = CAMERA[k][0] * point[0] + CAMERA[k][1] * point[1] + CAMERA[k][2] * point[2];
      into[k] = (along - (k < 2 ? origin[k] : 0)) * pixelsPerUnit;
    }
  }

  /** Lambert's law, on the side that faces the viewer. */
  private double lightOnTriangle() {
    double lit = 0;
    double square = 0;
    for (int k = 0; k < 3; k++) {
      lit += normal(k) * LIGHT[k];
      square += normal(k) * normal(k);
    }
    return Math.max(0, Math.signum(normal(2)) * lit / Math.sqrt(square));
  }

  /** A component of the cross product of two edges. */
  private double normal(int k) {
    int i = (k + 1) % 3;
    int j = (k + 2) % 3;
    return (seen[1][i] - seen[0][i]) * (seen[2][j] - seen[0][j])
        - (seen[1][j] - seen[0][j]) * (seen[2][i] - seen[0][i]);
  }

  /** Twice the signed area between an edge and a pixel. */
  private static double side(double[] from, double[] to, int column, int row) {
    return (from[0] - column) * (to[1] - row) - (from[1] - row) * (to[0] - column);
  }

  private int first(int k) {
    return Math.max(0, (int) Math.ceil(Math.min(seen[0][k], Math.min(seen[1][k], seen[2][k]))));
  }

  private int last(int k, int count) {
    return Math.min(
        count - 1, (int) Math.floor(Math.max(seen[0][k], Math.max(seen[1][k], seen[2][k]))));
  }
}
