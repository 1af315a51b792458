package org.pycno.partition.cell;

import java.util.stream.IntStream;

/**
 * The cell of which all cells of a mesh are affine images. It has the coordinates ξ, with corner 0
 * at their origin and every corner at 0 or 1 on each axis. A set of corners is a bit for each.
 */
public sealed interface ReferenceCell permits Simplex, Brick {
  int dimension();

  int corners();

  int facets();

  /** What a mesh of such cells is said to consist of, such as "triangles". */
  String plural();

  double volume();

  /** A corner's coordinate, which is 0 or 1. */
  int cornerStep(int corner, int axis);

  /** The corner at 1 on this axis and at 0 on the others. */
  int cornerAlong(int axis);

  /** Whether an edge joins two corners. */
  boolean hasEdge(int corner, int other);

  int facetCorners(int facet);

  /** The linear function that is 0 on a facet and 1 at the corners off it. */
  double clearance(int facet, double[] xi);

  /** The degree of the derivatives of a polynomial, as quadrature rules on this cell count it. */
  int derivativeDegree(int degree);

  /**
   * A coordinate of a node in which the cell is a union of whole paths of unit steps along the
   * axes.
   */
  int staircase(NodeLayout nodes, int node, int axis);

  /** The Lagrange nodes of a degree. */
  NodeLayout nodes(int degree);

  /** A facet's outward normal times its measure, in the cell with these {@code [corner][axis]}. */
  double[] outwardAreaNormal(double[][] vertices, int facet);

  /** How far inside the cell a point lies; negative outside it. */
  default double depth(double[] xi) {
    double least = Double.POSITIVE_INFINITY;
    for (int facet = 0; facet < facets(); facet++) {
      least = Math.min(least, clearance(facet, xi));
    }
    return least;
  }

  /** The corners of a facet, in rising order. */
  default int[] cornersOf(int facet) {
    return IntStream.range(0, corners()).filter(c -> (facetCorners(facet) >> c & 1) == 1).toArray();
  }
}
