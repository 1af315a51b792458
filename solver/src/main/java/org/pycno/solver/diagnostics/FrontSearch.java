package org.pycno.solver.diagnostics;

import java.util.stream.IntStream;
import org.pycno.partition.cell.NodeLayout;
import org.pycno.partition.mesh.Mesh;
import org.pycno.solver.element.CellShape;
import org.pycno.solver.form.Field;

/**
 * Finds how far along x a level of the density reaches in this rank's cells. Between neighbouring
 * nodes on opposite sides of the level it takes the root of the cell's own polynomial.
 */
final class FrontSearch {
  /** A secant then finishes the root, to about 1e-7 of the distance between nodes. */
  private static final int BISECTIONS = 10;

  private final Field density;
  private final Mesh mesh;
  private final NodeLayout layout;
  private final CellShape shape;
  private final double[][] nodes;
  private final int sign;
  private final CellValues values;
  private final int[][] neighbours;
  private final double[] point;
  private final double[] positions;
  private double level;

  /** With a sign of 1 it follows the dense fluid towards +x; with −1 the light towards −x. */
  FrontSearch(Field density, int sign) {
    this.density = density;
    this.sign = sign;
    mesh = density.space().mesh();
    layout = density.space().layout();
    shape = new CellShape(mesh);
    nodes = layout.positions();
    values = new CellValues(density);
    point = new double[mesh.dimension()];
    positions = new double[layout.size()];
    neighbours =
        IntStream.range(0, layout.size()).mapToObj(layout::neighbors).toArray(int[][]::new);
  }

  /** The largest sign · x that the fluid reaches, or −∞ if this rank has none of it. */
  double reach(double level) {
    this.level = level;
    double best = farthestVertex();
    for (int cell = 0; cell < mesh.cellCount(); cell++) {
      if (passes(cell, best)) {
        best = search(cell, best);
      }
    }
    return best;
  }

  /** A first bound, which rules out all the cells behind the front. */
  private double farthestVertex() {
    double[] rho = density.values();

    double best = Double.NEGATIVE_INFINITY;
    for (int cell = 0; cell < mesh.cellCount(); cell++) {
      for (int corner = 0; corner < layout.cell().corners(); corner++) {
        if (isInside(rho[density.offset() + density.space().cornerNode(cell, corner)])
            && position(cell, corner) > best) {
          best = position(cell, corner);
        }
      }
    }
    return best;
  }

  private boolean passes(int cell, double bound) {
    for (int corner = 0; corner < layout.cell().corners(); corner++) {
      if (position(cell, corner) > bound) {
        return true;
      }
    }
    return false;
  }

  private double search(int cell, double bound) {
    double[] rho = values.moveTo(cell);
    double best = bound;
    boolean placed = false;
    for (int node = 0; node < rho.length; node++) {
      if (!isInside(rho[node])) {
        continue;
      }
      if (!placed) {
        placeNodes(cell);
        placed = true;
      }
      best = Math.max(best, positions[node]);
      for (int other : neighbours[node]) {
        if (positions[other] > best && !isInside(rho[other])) {
          double share = crossing(node, other, rho[node], rho[other]);
          best = Math.max(best, positions[node] + share * (positions[other] - positions[node]));
        }
      }
    }
    return best;
  }

  private void placeNodes(int cell) {
    shape.moveTo(cell);
    for (int node = 0; node < positions.length; node++) {
      positions[node] = sign * shape.position(nodes[node], 0);
    }
  }

  /** The share of the way from a node inside the fluid to one outside, at which the level lies. */
  private double crossing(int from, int to, double first, double last) {
    double inside = first;
    double outside = last;
    double start = 0;
    double length = 1;
    for (int i = 0; i < BISECTIONS; i++) {
      length /= 2;
      double share = start + length;
      for (int axis = 0; axis < point.length; axis++) {
        point[axis] = (1 - share) * nodes[from][axis] + share * nodes[to][axis];
      }
      double rho = values.at(point);
      if (isInside(rho)) {
        start = share;
        inside = rho;
      } else {
        outside = rho;
      }
    }
    return start + length * (inside - level) / (inside - outside);
  }

  private boolean isInside(double rho) {
    return sign * (rho - level) >= 0;
  }

  private double position(int cell, int corner) {
    return sign * mesh.vertexCoordinate(cell, corner, 0);
  }
}
