package org.pycno.solver.precondition;

import org.pycno.partition.mesh.NodeSpace;
import org.pycno.solver.form.Fields;
import org.pycno.solver.state.Domain;

/** An array that parts of the preconditioner use in turn, each as fields of its own space. */
final class Scratch {
  private final double[] values;

  Scratch(Domain domain) {
    int velocity = domain.dimension() * domain.velocitySpace().localCount();
    values = new double[Math.max(velocity, domain.densitySpace().localCount())];
  }

  Fields as(NodeSpace space, int count) {
    return new Fields(space, () -> values, 0, count);
  }
}
