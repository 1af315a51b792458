package org.pycno.solver.time;

import java.util.Arrays;
import org.pycno.partition.mesh.Mesh;
import org.pycno.partition.mesh.NodeSpace;
import org.pycno.solver.domain.Domain;
import org.pycno.solver.form.Fields;

/**
 * The step at a CFL number of one. The length h at a node is the smallest edge of the cells around
 * it, over the larger of the velocity's and the density's degree.
 */
final class CourantLimit {
  private final Domain domain;

  /** 1/h² at the velocity nodes. */
  private final double[] inverseSquares;

  /** Collective. */
  CourantLimit(Domain domain) {
    this.domain = domain;
    NodeSpace space = domain.velocitySpace();
    int degree = Math.max(space.degree(), domain.densitySpace().degree());
    int count = space.nodesPerCell();
    inverseSquares = new double[space.localCount()];
    for (int cell = 0; cell < domain.mesh().cellCount(); cell++) {
      double inverseSquare = degree * degree / smallestEdgeSquared(domain.mesh(), cell);
      for (int i = 0; i < count; i++) {
        int node = space.cellNodes()[cell * count + i];
        inverseSquares[node] = Math.max(inverseSquares[node], inverseSquare);
      }
    }
    space.halo().maximize(inverseSquares, 0, 1, space.localCount());
  }

  private static double smallestEdgeSquared(Mesh mesh, int cell) {
    double smallest = Double.POSITIVE_INFINITY;
    // On any cell, the two closest corners share an edge.
    for (int a = 1; a < mesh.referenceCell().corners(); a++) {
      for (int b = 0; b < a; b++) {
        double square = 0;
        for (int axis = 0; axis < mesh.dimension(); axis++) {
          double side = mesh.vertexCoordinate(cell, a, axis) - mesh.vertexCoordinate(cell, b, axis);
          square += side * side;
        }
        smallest = Math.min(smallest, square);
      }
    }
    return smallest;
  }

  /** The least h. Collective. */
  double smallestLength() {
    double largest =
        Arrays.stream(inverseSquares, 0, domain.velocitySpace().ownedCount()).max().orElse(0);
    return 1 / Math.sqrt(domain.communicator().max(largest));
  }

  /** The least h/|u|, which is infinite at rest. Collective. */
  double crossingTime(Fields velocity) {
    double[] u = velocity.values();
    int x = velocity.start(0);
    int y = velocity.start(1);
    int z = velocity.start(velocity.count() - 1);
    double third = velocity.count() - 2;
    double largest = 0;
    for (int node = 0; node < velocity.space().ownedCount(); node++) {
      double square =
          (u[x + node] * u[x + node]
                  + u[y + node] * u[y + node]
                  + third * u[z + node] * u[z + node])
              * inverseSquares[node];
      if (square > largest) {
        largest = square;
      }
    }
    return 1 / Math.sqrt(domain.communicator().max(largest));
  }
}
