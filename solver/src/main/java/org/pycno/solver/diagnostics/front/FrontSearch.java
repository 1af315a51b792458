package org.pycno.solver.diagnostics.front;

import java.util.Comparator;
import java.util.stream.IntStream;
import org.pycno.partition.cell.NodeLayout;
import org.pycno.partition.mesh.Mesh;
import org.pycno.solver.domain.CellValues;
import org.pycno.solver.element.CellShape;
import org.pycno.solver.form.Field;

/**
 * Finds how far the fluid on one side of a level reaches in this rank's cells. Between neighbouring
 * nodes on opposite sides of the level it takes the root of the cell's own polynomial.
 */
final class FrontSearch {
  /** A secant then finishes the root, to about 1e-7 of the distance between nodes. */
  private static final int BISECTIONS = 10;

  private final FrontCoordinate coordinate;
  private final int heading;
  private final int fluid;
  private final CellShape shape;
  private final CellValues values;
  private final double[][] nodes;
  private final int[][] neighbors;
  private final double[] point;

  /** The cells, those that reach farthest first, and how far each does. */
  private final int[] cells;

  private final double[] farthest;
  private double level;

  /**
   * Prepares the search.
   *
   * @param heading 1 if the front advances towards greater coordinates, or else −1
   * @param fluid 1 to follow the fluid above the level, or −1 for that below
   */
  FrontSearch(Field field, FrontCoordinate coordinate, int heading, int fluid) {
    this.coordinate = coordinate;
    this.heading = heading;
    this.fluid = fluid;
    Mesh mesh = field.space().mesh();
    NodeLayout layout = field.space().layout();
    shape = new CellShape(mesh);
    values = new CellValues(field);
    nodes = layout.positions();
    neighbors = IntStream.range(0, nodes.length).mapToObj(layout::neighbors).toArray(int[][]::new);
    point = new double[mesh.dimension()];
    farthest = IntStream.range(0, mesh.cellCount()).mapToDouble(this::farthestNode).toArray();
    cells =
        IntStream.range(0, farthest.length)
            .boxed()
            .sorted(Comparator.comparingDouble(cell -> -farthest[cell]))
            .mapToInt(cell -> cell)
            .toArray();
  }

  private double farthestNode(int cell) {
    shape.moveTo(cell);
    double best = Double.NEGATIVE_INFINITY;
    for (double[] node : nodes) {
      best = farther(best, advance(node));
    }
    return best;
  }

  /** The largest heading × coordinate that the fluid reaches, or −∞ if this rank has none of it. */
  double reach(double level) {
    this.level = level;
    double best = Double.NEGATIVE_INFINITY;
    for (int i = 0; i < cells.length && farthest[cells[i]] > best; i++) {
      best = search(cells[i], best);
    }
    return best;
  }

  private double search(int cell, double bound) {
    double[] nodal = values.moveTo(cell);
    double best = bound;
    boolean placed = false;
    for (int node = 0; node < nodal.length; node++) {
      if (!isInside(nodal[node])) {
        continue;
      }
      if (!placed) {
        shape.moveTo(cell);
        placed = true;
      }
      best = farther(best, advance(nodes[node]));
      for (int other : neighbors[node]) {
        if (!isInside(nodal[other]) && advance(nodes[other]) > best) {
          best = farther(best, advance(between(node, other, crossing(node, other, nodal))));
        }
      }
    }
    return best;
  }

  /** The share of the way from a node inside the fluid to one outside, at which the level lies. */
  private double crossing(int from, int to, double[] nodal) {
    double inside = nodal[from];
    double outside = nodal[to];
    double start = 0;
    double length = 1;
    for (int i = 0; i < BISECTIONS; i++) {
      length /= 2;
      double value = values.at(between(from, to, start + length));
      if (isInside(value)) {
        start += length;
        inside = value;
      } else {
        outside = value;
      }
    }
    return start + length * (inside - level) / (inside - outside);
  }

  private double[] between(int from, int to, double share) {
    for (int axis = 0; axis < point.length; axis++) {
      point[axis] = (1 - share) * nodes[from][axis] + share * nodes[to][axis];
    }
    return point;
  }

  private boolean isInside(double value) {
    return fluid * (value - level) >= 0;
  }

  private double advance(double[] xi) {
    return heading * coordinate.at(shape, xi);
  }

  /** Passes over a candidate that is NaN. */
  private static double farther(double best, double candidate) {
    return candidate > best ? candidate : best;
  }
}
