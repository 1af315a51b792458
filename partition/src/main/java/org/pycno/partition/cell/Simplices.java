package org.pycno.partition.cell;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.stream.Collectors;

/** The geometry of one triangle or tetrahedron, given as {@code vertices[corner][axis]}. */
public final class Simplices {
  private Simplices() {}

  /** Positive or negative with the order of the corners. */
  public static double signedVolume(double[][] vertices) {
    int dimension = vertices.length - 1;
    double[][] facet = Arrays.copyOf(vertices, dimension);
    return height(areaNormal(facet), facet[0], vertices[dimension]) / dimension;
  }

  /** The vertices of the facet opposite a corner. */
  public static double[][] facet(double[][] vertices, int opposite) {
    double[][] facet = new double[vertices.length - 1][];
    Arrays.setAll(facet, i -> vertices[i < opposite ? i : i + 1]);
    return facet;
  }

  /** The outward normal of the facet opposite a corner, times the facet's measure. */
  public static double[] outwardAreaNormal(double[][] vertices, int opposite) {
    double[][] facet = facet(vertices, opposite);
    double[] normal = areaNormal(facet);
    double sign = height(normal, facet[0], vertices[opposite]) > 0 ? -1 : 1;
    // Adding zero turns -0.0 into 0.0, so that equal normals compare equal.
    return Arrays.stream(normal).map(component -> sign * component + 0.0).toArray();
  }

  /** Whether no barycentric coordinate of the point is below {@code -tolerance}. */
  public static boolean contains(double[][] vertices, double[] point, double tolerance) {
    double volume = signedVolume(vertices);
    for (int corner = 0; corner < vertices.length; corner++) {
      double[][] replaced = vertices.clone();
      replaced[corner] = point;
      if (!(signedVolume(replaced) / volume >= -tolerance)) {
        return false;
      }
    }
    return true;
  }

  public static double[] edgeLengths(double[][] vertices) {
    double[] lengths = new double[vertices.length * (vertices.length - 1) / 2];
    int edge = 0;
    for (int first = 0; first < vertices.length; first++) {
      for (int second = 0; second < first; second++) {
        lengths[edge++] = distance(vertices[first], vertices[second]);
      }
    }
    return lengths;
  }

  public static double[] mean(double[][] points) {
    double[] mean = new double[points[0].length];
    Arrays.setAll(
        mean,
        axis -> Arrays.stream(points).mapToDouble(point -> point[axis]).average().orElseThrow());
    return mean;
  }

  public static double distance(double[] from, double[] to) {
    double squared = 0;
    for (int axis = 0; axis < from.length; axis++) {
      squared += (to[axis] - from[axis]) * (to[axis] - from[axis]);
    }
    return Math.sqrt(squared);
  }

  /** Points as "(0, 0.5), (1, 0)", to 15 digits and the same in every Java version and locale. */
  public static String describe(double[]... points) {
    return Arrays.stream(points)
        .map(point -> Arrays.stream(point).mapToObj(Simplices::describe))
        .map(numbers -> numbers.collect(Collectors.joining(", ", "(", ")")))
        .collect(Collectors.joining(", "));
  }

  private static String describe(double value) {
    if (!Double.isFinite(value)) {
      return Double.toString(value);
    }
    BigDecimal rounded = new BigDecimal(value, new MathContext(15)).stripTrailingZeros();
    return Math.abs(rounded.scale()) < 20 ? rounded.toPlainString() : rounded.toString();
  }

  private static double[] areaNormal(double[][] facet) {
    double[] origin = facet[0];
    double[] normal = new double[origin.length];
    if (origin.length == 2) {
      normal[0] = origin[1] - facet[1][1];
      normal[1] = facet[1][0] - origin[0];
      return normal;
    }
    for (int axis = 0; axis < 3; axis++) {
      int next = (axis + 1) % 3;
      int last = (axis + 2) % 3;
      normal[axis] =
          0.5
              * ((facet[1][next] - origin[next]) * (facet[2][last] - origin[last])
                  - (facet[1][last] - origin[last]) * (facet[2][next] - origin[next]));
    }
    return normal;
  }

  private static double height(double[] normal, double[] origin, double[] point) {
    double height = 0;
    for (int axis = 0; axis < normal.length; axis++) {
      height += normal[axis] * (point[axis] - origin[axis]);
    }
    return height;
  }
}
