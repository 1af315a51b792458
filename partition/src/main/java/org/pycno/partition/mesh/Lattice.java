package org.pycno.partition.mesh;

import org.pycno.partition.cell.NodeLayout;
import org.pycno.partition.cell.Simplex;

/**
 * The equispaced nodes of a simplex, by their barycentric coordinates. A node sits at the sum over
 * corners of {@code index(node, corner) / degree} times that corner. Corners come first, in order,
 * then the nodes inside edges, faces and the cell.
 */
public final class Lattice {
  private final NodeLayout nodes;

  private Lattice(NodeLayout nodes) {
    this.nodes = nodes;
  }

  public static Lattice of(int dimension, int degree) {
    if (dimension < 1 || dimension > 3 || degree < 0) {
      throw new IllegalArgumentException(
          "No lattice of degree " + degree + " in " + dimension + "D");
    }
    return new Lattice(new Simplex(dimension).nodes(degree));
  }

  public int size() {
    return nodes.size();
  }

  public int index(int node, int corner) {
    return Simplex.weight(nodes, node, corner);
  }
}
