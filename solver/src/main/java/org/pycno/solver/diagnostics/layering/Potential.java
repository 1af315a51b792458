package org.pycno.solver.diagnostics.layering;

import java.util.List;
import org.pycno.partition.mesh.Mesh;

/** The gravitational potential −g·x, and its range over the domain. */
public final class Potential {
  private final Mesh mesh;
  private final double[] gravity;

  /** Minus the least value, and the greatest. */
  private final double[] extremes = {Double.NEGATIVE_INFINITY, Double.NEGATIVE_INFINITY};

  /** Collective. */
  public Potential(Mesh mesh, List<Double> acceleration) {
    this.mesh = mesh;
    gravity = acceleration.stream().mapToDouble(g -> g).toArray();
    for (int cell = 0; cell < mesh.cellCount(); cell++) {
      for (int corner = 0; corner < mesh.referenceCell().corners(); corner++) {
        extremes[0] = Math.max(extremes[0], -at(cell, corner));
        extremes[1] = Math.max(extremes[1], at(cell, corner));
      }
    }
    mesh.communicator().sumAndMax(extremes, 0);
  }

  double at(int cell, int corner) {
    double potential = 0;
    for (int axis = 0; axis < gravity.length; axis++) {
      potential -= gravity[axis] * mesh.vertexCoordinate(cell, corner, axis);
    }
    return potential;
  }

  double least() {
    return -extremes[0];
  }

  /** Gravity times the domain's depth along it. */
  public double span() {
    return extremes[0] + extremes[1];
  }
}
