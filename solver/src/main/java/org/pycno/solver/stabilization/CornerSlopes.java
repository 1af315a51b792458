package org.pycno.solver.stabilization;

import java.util.stream.IntStream;
import org.pycno.partition.mesh.Lattice;
import org.pycno.partition.mesh.NodeSpace;
import org.pycno.solver.form.Field;

/** A field's derivatives at the corners of its cells, which only the nodes on the edges decide. */
final class CornerSlopes {
  private final Field field;
  private final int[] cellNodes;
  private final int nodesPerCell;

  /** As [corner][other corner][step]: the nodes that follow a corner on the way to another. */
  private final int[][][] edges;

  /** The one-sided difference that is exact for the field's degree, on an edge of length one. */
  private final double[] weights;

  CornerSlopes(Field field) {
    this.field = field;
    NodeSpace space = field.space();
    cellNodes = space.cellNodes();
    nodesPerCell = space.nodesPerCell();
    int degree = space.degree();
    int corners = space.mesh().dimension() + 1;
    edges = new int[corners][corners][degree];
    weights = new double[degree];
    double binomial = -1;
    for (int step = 1; step <= degree; step++) {
      binomial *= (step - 1.0 - degree) / step;
      weights[step - 1] = degree * binomial / step;
      for (int from = 0; from < corners; from++) {
        for (int to = 0; to < corners; to++) {
          edges[from][to][step - 1] =
              from == to ? from : node(space.lattice(), from, degree - step, to, step);
        }
      }
    }
  }

  private static int node(Lattice lattice, int a, int indexA, int b, int indexB) {
    return IntStream.range(0, lattice.size())
        .filter(node -> lattice.index(node, a) == indexA && lattice.index(node, b) == indexB)
        .findFirst()
        .orElseThrow();
  }

  /** The derivative at a corner, along the vector that changes the barycentric coordinates so. */
  double along(int cell, int corner, double[] barycentricRates) {
    double[] values = field.values();
    int first = cell * nodesPerCell;
    double atCorner = values[field.offset() + cellNodes[first + corner]];
    double derivative = 0;
    for (int other = 0; other < edges.length; other++) {
      int[] edge = edges[corner][other];
      double slope = 0;
      for (int i = 0; i < edge.length; i++) {
        slope += weights[i] * (values[field.offset() + cellNodes[first + edge[i]]] - atCorner);
      }
      derivative += barycentricRates[other] * slope;
    }
    return derivative;
  }
}
