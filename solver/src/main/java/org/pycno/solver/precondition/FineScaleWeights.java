package org.pycno.solver.precondition;

import java.util.Arrays;
import org.pycno.partition.mesh.NodeSpace;
import org.pycno.solver.cellwise.Interpolation;
import org.pycno.solver.constraint.VelocityConstraint;
import org.pycno.solver.domain.Domain;
import org.pycno.solver.form.Field;

/**
 * How much of a Jacobi step to add to the pressure's multigrid cycle. A pressure that varies from
 * node to node moves the continuous velocity less than the Laplacian supposes: about half as much,
 * and a fifth beside a no-slip wall. The extra step makes up for that and leaves smooth pressures
 * alone. Its sizes were fitted on cubic tetrahedra; they affect only the number of iterations.
 */
final class FineScaleWeights {
  private static final double EVERYWHERE = 0.25;
  private static final double AT_NO_SLIP_WALLS = 0.8;

  private FineScaleWeights() {}

  /** For each local node of the pressure space. */
  static double[] of(Domain domain, VelocityConstraint walls) {
    NodeSpace velocity = domain.velocitySpace();
    Field held = Field.in(domain.mesh().space(1));
    int corners = domain.mesh().referenceCell().corners();
    for (int cell = 0; cell < domain.mesh().cellCount(); cell++) {
      for (int corner = 0; corner < corners; corner++) {
        if (walls.fixes(velocity.cornerNode(cell, corner))) {
          held.values()[held.space().cornerNode(cell, corner)] = 1;
        }
      }
    }
    Field nearness = Field.in(domain.pressureSpace());
    new Interpolation(held.space(), nearness.space()).apply(held.nodal(), nearness.nodal());
    return Arrays.stream(nearness.values())
        .map(near -> EVERYWHERE + AT_NO_SLIP_WALLS * near * near)
        .toArray();
  }
}
