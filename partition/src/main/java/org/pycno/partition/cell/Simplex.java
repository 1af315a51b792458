package org.pycno.partition.cell;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** The unit triangle or tetrahedron. Each facet has the number of the corner opposite. */
public record Simplex(int dimension) implements ReferenceCell {
  @Override
  public int corners() {
    return dimension + 1;
  }

  @Override
  public int facets() {
    return dimension + 1;
  }

  @Override
  public String plural() {
    return dimension == 2 ? "triangles" : "tetrahedra";
  }

  @Override
  public double volume() {
    return dimension == 2 ? 1.0 / 2 : 1.0 / 6;
  }

  @Override
  public int cornerStep(int corner, int axis) {
    return corner == axis + 1 ? 1 : 0;
  }

  @Override
  public int cornerAlong(int axis) {
    return axis + 1;
  }

  @Override
  public boolean hasEdge(int corner, int other) {
    return corner != other;
  }

  @Override
  public int facetCorners(int facet) {
    return ((1 << corners()) - 1) ^ (1 << facet);
  }

  /** This is the barycentric coordinate of the corner opposite. */
  @Override
  public double clearance(int facet, double[] xi) {
    if (facet > 0) {
      return xi[facet - 1];
    }
    double rest = 1;
    for (int axis = 0; axis < dimension; axis++) {
      rest -= xi[axis];
    }
    return rest;
  }

  @Override
  public int derivativeDegree(int degree) {
    return degree - 1;
  }

  /** Equispaced. Corners come first, in order, then the nodes inside edges, faces and the cell. */
  @Override
  public NodeLayout nodes(int degree) {
    List<int[]> nodes = new ArrayList<>();
    collect(new int[corners()], 0, degree, nodes);
    nodes.sort(
        Comparator.comparingInt((int[] node) -> Integer.bitCount(supportOf(node)))
            .thenComparingInt(Simplex::supportOf));
    return new NodeLayout(
        this,
        IntStream.rangeClosed(0, degree).mapToDouble(i -> i / Math.max(1.0, degree)).toArray(),
        nodes.stream().map(node -> Arrays.copyOfRange(node, 1, corners())).toArray(int[][]::new),
        nodes.stream().mapToInt(Simplex::supportOf).toArray());
  }

  @Override
  public double[] outwardAreaNormal(double[][] vertices, int facet) {
    return Simplices.outwardAreaNormal(vertices, facet);
  }

  /** A node's barycentric coordinate for a corner, times the degree. */
  public static int weight(NodeLayout nodes, int node, int corner) {
    if (corner > 0) {
      return nodes.step(node, corner - 1);
    }
    int rest = nodes.degree();
    for (int axis = 0; axis < nodes.cell().dimension(); axis++) {
      rest -= nodes.step(node, axis);
    }
    return rest;
  }

  /** How many nodes of this degree lie strictly inside a simplex with so many corners. */
  public static int nodesInside(int corners, int degree) {
    int binomial = 1;
    for (int i = 1; i < corners; i++) {
      binomial = binomial * (degree - i) / i;
    }
    return binomial;
  }

  private static void collect(int[] weights, int corner, int remaining, List<int[]> nodes) {
    if (corner == weights.length - 1) {
      weights[corner] = remaining;
      nodes.add(weights.clone());
      return;
    }
    for (int share = remaining; share >= 0; share--) {
      weights[corner] = share;
      collect(weights, corner + 1, remaining - share, nodes);
    }
  }

  private static int supportOf(int[] weights) {
    int support = 0;
    for (int corner = 0; corner < weights.length; corner++) {
      support |= weights[corner] > 0 ? 1 << corner : 0;
    }
    return support;
  }

  /** In these coordinates a, the cell is degree ≥ a[0] ≥ a[1] ≥ … ≥ 0. */
  @Override
  public int staircase(NodeLayout nodes, int node, int axis) {
    return IntStream.range(axis, dimension).map(k -> nodes.step(node, k)).sum();
  }
}
