package org.pycno.solver.limiter;

import java.util.function.IntPredicate;
import org.pycno.partition.mesh.NodeSpace;
import org.pycno.solver.domain.CellwiseMap;
import org.pycno.solver.domain.Domain;
import org.pycno.solver.field.Range;
import org.pycno.solver.form.Field;
import org.pycno.solver.form.FieldGroup;

/**
 * Clips the coefficients of a field to bounds, and gives the mass that this takes or adds to
 * coefficients nearby. The basis may be any whose functions belong to the nodes of a space.
 */
final class Clipping {
  /** A basis function whose integral is below this share of its patch cannot hold mass. */
  private static final double WEIGHTLESS = 1e-9;

  private final NodeSpace space;
  private final double[] patches;
  private final CellwiseMap fromVertices;
  private final Redistribution redistribution;
  private final FieldGroup atNodes;
  private final FieldGroup sharesAtNodes;
  private final FieldGroup sharesAtVertices;

  /** Collective. */
  Clipping(Domain domain, NodeSpace space) {
    this.space = space;
    patches = domain.inversePatchSizes(space);
    fromVertices = CellwiseMap.fromVertices(domain, space);
    redistribution = new Redistribution(domain);
    atNodes = FieldGroup.in(space, 3);
    sharesAtNodes = new FieldGroup(space, atNodes.storage(), 0, 2);
    sharesAtVertices = FieldGroup.in(domain.mesh().space(1), 2);
  }

  /**
   * Limits the owned coefficients. Collective.
   *
   * @param weights the integrals of the basis functions
   * @param held the nodes that must not take any mass
   * @param noise see {@link Redistribution#place}
   */
  void apply(Field coefficients, double[] weights, IntPredicate held, Range bounds, double noise) {
    double[] c = coefficients.values();
    double[] sums = atNodes.values();
    int first = coefficients.offset();
    int stride = space.localCount();
    for (int node = 0; node < space.ownedCount(); node++) {
      double clipped = bounds.clip(c[first + node]);
      double weight = canHoldMass(node, weights, held) ? weights[node] : 0;
      sums[Redistribution.MASS * stride + node] = weights[node] * (c[first + node] - clipped);
      sums[Redistribution.ROOM_ABOVE * stride + node] = weight * (bounds.most() - clipped);
      sums[Redistribution.ROOM_BELOW * stride + node] = weight * (clipped - bounds.least());
      c[first + node] = clipped;
    }
    fromVertices.applyTransposed(atNodes, redistribution.totals());
    redistribution.place(noise, sharesAtVertices);
    fromVertices.apply(sharesAtVertices, sharesAtNodes);
    for (int node = 0; node < space.ownedCount(); node++) {
      if (canHoldMass(node, weights, held)) {
        double value = c[first + node];
        c[first + node] +=
            sums[node] * (bounds.most() - value) - sums[stride + node] * (value - bounds.least());
      }
    }
  }

  /** A quadratic's vertex function has the integral 0 on a triangle, and less on a tetrahedron. */
  private boolean canHoldMass(int node, double[] weights, IntPredicate held) {
    return weights[node] * patches[node] > WEIGHTLESS && !held.test(node);
  }
}
