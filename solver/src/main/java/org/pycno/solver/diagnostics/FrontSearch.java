package org.pycno.solver.diagnostics;

import java.util.ArrayList;
import java.util.List;
import org.pycno.partition.mesh.Lattice;
import org.pycno.partition.mesh.Mesh;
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
  private final Lattice lattice;
  private final int degree;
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
    lattice = density.space().lattice();
    degree = density.space().degree();
    values = new CellValues(density);
    point = new double[mesh.dimension() + 1];
    positions = new double[lattice.size()];
    neighbours = new int[lattice.size()][];
    for (int node = 0; node < neighbours.length; node++) {
      neighbours[node] = neighboursOf(node);
    }
  }

  private int[] neighboursOf(int node) {
    List<Integer> found = new ArrayList<>();
    for (int other = 0; other < lattice.size(); other++) {
      int distance = 0;
      for (int corner = 0; corner < point.length; corner++) {
        distance += Math.abs(lattice.index(node, corner) - lattice.index(other, corner));
      }
      if (distance == 2) {
        found.add(other);
      }
    }
    return found.stream().mapToInt(Integer::intValue).toArray();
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
    int[] cellNodes = density.space().cellNodes();
    double best = Double.NEGATIVE_INFINITY;
    for (int cell = 0; cell < mesh.cellCount(); cell++) {
      for (int corner = 0; corner < point.length; corner++) {
        if (isInside(rho[density.offset() + cellNodes[cell * positions.length + corner]])
            && position(cell, corner) > best) {
          best = position(cell, corner);
        }
      }
    }
    return best;
  }

  private boolean passes(int cell, double bound) {
    for (int corner = 0; corner < point.length; corner++) {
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
    for (int node = 0; node < positions.length; node++) {
      double sum = 0;
      for (int corner = 0; corner < point.length; corner++) {
        sum += lattice.index(node, corner) * position(cell, corner);
      }
      positions[node] = sum / degree;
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
      for (int corner = 0; corner < point.length; corner++) {
        point[corner] =
            ((1 - share) * lattice.index(from, corner) + share * lattice.index(to, corner))
                / degree;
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
