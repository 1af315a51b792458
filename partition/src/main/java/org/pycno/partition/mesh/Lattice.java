package org.pycno.partition.mesh;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * The equispaced nodes of a simplex. A node sits at the sum over corners of {@code index(node,
 * corner) / degree} times that corner. Corners come first, in order, then the nodes inside edges,
 * faces and the cell.
 */
public final class Lattice {
  private final int degree;
  private final int[][] indices;
  private final int[] supports;

  private Lattice(int dimension, int degree) {
    this.degree = degree;
    List<int[]> nodes = new ArrayList<>();
    collect(new int[dimension + 1], 0, degree, nodes);
    nodes.sort(
        Comparator.comparingInt((int[] node) -> Integer.bitCount(supportOf(node)))
            .thenComparingInt(Lattice::supportOf));
    indices = nodes.toArray(int[][]::new);
    supports = nodes.stream().mapToInt(Lattice::supportOf).toArray();
  }

  public static Lattice of(int dimension, int degree) {
    if (dimension < 1 || dimension > 3 || degree < 0) {
      throw new IllegalArgumentException(
          "No lattice of degree " + degree + " in " + dimension + "D");
    }
    return new Lattice(dimension, degree);
  }

  int degree() {
    return degree;
  }

  public int size() {
    return indices.length;
  }

  public int index(int node, int corner) {
    return indices[node][corner];
  }

  /** The corners of the vertex, edge, face or cell that the node lies inside, one bit each. */
  int support(int node) {
    return supports[node];
  }

  /** How many nodes of this degree lie strictly inside a simplex with so many corners. */
  static int nodesInside(int corners, int degree) {
    int binomial = 1;
    for (int i = 1; i < corners; i++) {
      binomial = binomial * (degree - i) / i;
    }
    return binomial;
  }

  private static void collect(int[] node, int corner, int remaining, List<int[]> nodes) {
    if (corner == node.length - 1) {
      node[corner] = remaining;
      nodes.add(node.clone());
      return;
    }
    for (int share = remaining; share >= 0; share--) {
      node[corner] = share;
      collect(node, corner + 1, remaining - share, nodes);
    }
  }

  private static int supportOf(int[] node) {
    int support = 0;
    for (int corner = 0; corner < node.length; corner++) {
      support |= node[corner] > 0 ? 1 << corner : 0;
    }
    return support;
  }
}
