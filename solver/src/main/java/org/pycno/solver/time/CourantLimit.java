package org.pycno.solver.time;

import java.util.Arrays;
import org.pycno.partition.cell.ReferenceCell;
import org.pycno.partition.mesh.Mesh;
import org.pycno.partition.mesh.NodeSpace;
import org.pycno.solver.domain.Domain;
import org.pycno.solver.element.CellShape;
import org.pycno.solver.form.FieldGroup;

/**
 * The step at a CFL number of one: the least time in which the velocity at a node crosses one of
 * the cells around it, over the larger of the velocity's and the density's degree. The way across a
 * cell follows the flow, but never counts as shorter than the cell's shortest edge.
 */
final class CourantLimit {
  private final Domain domain;
  private final NodeSpace space;
  private final int degree;
  private final CellShape shape;

  /** One over the square of each cell's shortest edge. */
  private final double[] inverseSquares;

  private final double[] velocity;
  private final double[] rates;
  private final double[] origin;

  CourantLimit(Domain domain) {
    this.domain = domain;
    space = domain.velocitySpace();
    degree = Math.max(space.degree(), domain.densitySpace().degree());
    shape = new CellShape(domain.mesh());
    inverseSquares = new double[domain.mesh().cellCount()];
    Arrays.setAll(inverseSquares, cell -> 1 / shortestEdgeSquared(domain.mesh(), cell));
    velocity = new double[domain.dimension()];
    rates = new double[domain.dimension()];
    origin = new double[domain.dimension()];
  }

  /** On any cell, the two closest corners share an edge. */
  private static double shortestEdgeSquared(Mesh mesh, int cell) {
    double smallest = Double.POSITIVE_INFINITY;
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

  /** The shortest edge, over the degree. Collective. */
  double smallestLength() {
    return 1
        / (degree
            * Math.sqrt(domain.communicator().max(Arrays.stream(inverseSquares).max().orElse(0))));
  }

  /** It is infinite at rest. The velocity's ghosts must be current. Collective. */
  double crossingTime(FieldGroup u) {
    double[] values = u.values();
    int[] cellNodes = space.cellNodes();
    int count = space.nodesPerCell();
    double fastest = 0;
    for (int cell = 0; cell < inverseSquares.length; cell++) {
      boolean placed = false;
      for (int i = cell * count; i < (cell + 1) * count; i++) {
        double square = 0;
        for (int axis = 0; axis < velocity.length; axis++) {
          velocity[axis] = values[u.start(axis) + cellNodes[i]];
          square += velocity[axis] * velocity[axis];
        }
        if (square * inverseSquares[cell] > fastest) {
          if (!placed) {
            shape.moveTo(cell);
            placed = true;
          }
          fastest =
              Math.max(fastest, Math.min(square * inverseSquares[cell], squaredCrossingRate()));
        }
      }
    }
    return 1 / (degree * Math.sqrt(domain.communicator().max(fastest)));
  }

  /** How fast the velocity nears, or leaves, the facet for which that is fastest. */
  private double squaredCrossingRate() {
    shape.toReference(velocity, rates);
    ReferenceCell cell = space.layout().cell();
    double largest = 0;
    for (int facet = 0; facet < cell.facets(); facet++) {
      largest =
          Math.max(largest, Math.abs(cell.clearance(facet, rates) - cell.clearance(facet, origin)));
    }
    return largest * largest;
  }
}
