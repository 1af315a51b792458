package org.pycno.solver.transfer;

import static org.pycno.partition.cell.Simplices.distance;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.Stream;
import org.pycno.partition.mesh.BoundaryFacet;
import org.pycno.partition.mesh.Mesh;

/** The shape of a facet: a segment, a triangle, or a rectangle whose corners zigzag. */
final class Facet {
  private final double[][] corners;

  Facet(Mesh mesh, BoundaryFacet facet) {
    int[] ofCell = mesh.referenceCell().cornersOf(facet.facet());
    corners = new double[ofCell.length][mesh.dimension()];
    for (int i = 0; i < ofCell.length; i++) {
      int corner = ofCell[i];
      Arrays.setAll(corners[i], axis -> mesh.vertexCoordinate(facet.cell(), corner, axis));
    }
  }

  double diameter() {
    return Stream.of(corners)
        .flatMapToDouble(one -> Stream.of(corners).mapToDouble(other -> distance(one, other)))
        .max()
        .orElseThrow();
  }

  double low(int axis) {
    return Stream.of(corners).mapToDouble(corner -> corner[axis]).min().orElseThrow();
  }

  double high(int axis) {
    return Stream.of(corners).mapToDouble(corner -> corner[axis]).max().orElseThrow();
  }

  double[] nearestTo(double[] point) {
    return switch (corners.length) {
      case 2 -> onSegment(point, corners[0], corners[1]);
      case 3 -> onTriangle(point, corners[0], corners[1], corners[2]);
      default ->
          nearest(
              point,
              onTriangle(point, corners[0], corners[1], corners[2]),
              onTriangle(point, corners[1], corners[2], corners[3]));
    };
  }

  private static double[] onSegment(double[] point, double[] a, double[] b) {
    return shifted(a, a, b, Math.max(0, Math.min(1, dot(a, point, b) / dot(a, b, b))));
  }

  private static double[] onTriangle(double[] point, double[] a, double[] b, double[] c) {
    double bb = dot(a, b, b);
    double bc = dot(a, b, c);
    double cc = dot(a, c, c);
    double determinant = bb * cc - bc * bc;
    double towardsB = (cc * dot(a, point, b) - bc * dot(a, point, c)) / determinant;
    double towardsC = (bb * dot(a, point, c) - bc * dot(a, point, b)) / determinant;
    return towardsB >= 0 && towardsC >= 0 && towardsB + towardsC <= 1
        ? shifted(shifted(a, a, b, towardsB), a, c, towardsC)
        : nearest(point, onSegment(point, a, b), onSegment(point, b, c), onSegment(point, c, a));
  }

  private static double[] nearest(double[] point, double[]... candidates) {
    return Stream.of(candidates)
        .min(Comparator.comparingDouble(candidate -> distance(point, candidate)))
        .orElseThrow();
  }

  /** (p − origin) · (q − origin). */
  private static double dot(double[] origin, double[] p, double[] q) {
    double sum = 0;
    for (int axis = 0; axis < origin.length; axis++) {
      sum += (p[axis] - origin[axis]) * (q[axis] - origin[axis]);
    }
    return sum;
  }

  /** start + share (to − from). */
  private static double[] shifted(double[] start, double[] from, double[] to, double share) {
    double[] point = new double[start.length];
    Arrays.setAll(point, axis -> start[axis] + share * (to[axis] - from[axis]));
    return point;
  }
}
