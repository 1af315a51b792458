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
 *
 * <p>The mass goes first to coefficients that are close to the same bound, which are the troughs of
 * the same ripples. Those with most room lie across the interface, and filling them mixes the
 * fluids, so they take only what is left.
 */
final class Clipping {
  /** A basis function whose integral is below this share of its patch cannot hold mass. */
  private static final double WEIGHTLESS = 1e-9;

  private final NodeSpace space;
  private final double[] patches;
  private final CellwiseMap fromVertices;
  private final Redistribution redistribution;
  private final FieldGroup atNodes;
  private final FieldGroup roomAtNodes;
  private final FieldGroup sharesAtNodes;
  private final FieldGroup sharesAtVertices;

  /** The mass in a unit of each owned coefficient, or 0 if it must not take any. */
  private final double[] capacities;

  private final double[] rise;
  private final double[] fall;

  /** Collective. */
  Clipping(Domain domain, NodeSpace space) {
    this.space = space;
    patches = domain.inversePatchSizes(space);
    fromVertices = CellwiseMap.fromVertices(domain, space);
    redistribution = new Redistribution(domain);
    atNodes = FieldGroup.in(space, 3);
    roomAtNodes =
        new FieldGroup(space, atNodes.storage(), atNodes.start(Redistribution.ROOM_ABOVE), 2);
    capacities = new double[space.ownedCount()];
    rise = new double[space.ownedCount()];
    fall = new double[space.ownedCount()];
    sharesAtNodes = new FieldGroup(space, atNodes.storage(), 0, 2);
    sharesAtVertices = FieldGroup.in(domain.mesh().space(1), 2);
  }

  /**
   * Limits the owned coefficients. Collective.
   *
   * @param weights the integrals of the basis functions
   * @param held the nodes that must not take any mass
   * @param noise see {@link Redistribution#placeAll}
   */
  void apply(Field coefficients, double[] weights, IntPredicate held, Range bounds, double noise) {
    double[] c = coefficients.values();
    double[] sums = atNodes.values();
    int first = coefficients.offset();
    for (int node = 0; node < space.ownedCount(); node++) {
      double clipped = bounds.clip(c[first + node]);
      sums[node] = weights[node] * (c[first + node] - clipped);
      c[first + node] = clipped;
      capacities[node] = canHoldMass(node, weights, held) ? weights[node] : 0;
    }
    offerRoom(coefficients, bounds, true);
    fromVertices.applyTransposed(atNodes, redistribution.totals());
    boolean placed = redistribution.placeNearby(noise, sharesAtVertices);
    fillRoom(coefficients);
    if (!placed) {
      offerRoom(coefficients, bounds, false);
      fromVertices.applyTransposed(roomAtNodes, redistribution.rooms());
      redistribution.placeAll(noise, sharesAtVertices);
      fillRoom(coefficients);
    }
  }

  /** Notes how far each coefficient may rise and fall, and the mass that this would take. */
  private void offerRoom(Field coefficients, Range bounds, boolean onlyRipples) {
    double[] c = coefficients.values();
    double[] sums = atNodes.values();
    int first = coefficients.offset();
    int stride = space.localCount();
    double perWidth = bounds.isUniform() ? 0 : 1 / bounds.width();
    for (int node = 0; node < space.ownedCount(); node++) {
      double above = capacities[node] > 0 ? bounds.most() - c[first + node] : 0;
      double below = capacities[node] > 0 ? c[first + node] - bounds.least() : 0;
      rise[node] = onlyRipples ? above * nearness(above * perWidth) : above;
      fall[node] = onlyRipples ? below * nearness(below * perWidth) : below;
      sums[Redistribution.ROOM_ABOVE * stride + node] = capacities[node] * rise[node];
      sums[Redistribution.ROOM_BELOW * stride + node] = capacities[node] * fall[node];
    }
  }

  /** (1 − d)¹⁶, for a distance d from a bound in units of the range. */
  private static double nearness(double distance) {
    double square = (1 - distance) * (1 - distance);
    double fourth = square * square;
    double eighth = fourth * fourth;
    return eighth * eighth;
  }

  private void fillRoom(Field coefficients) {
    fromVertices.apply(sharesAtVertices, sharesAtNodes);
    double[] c = coefficients.values();
    double[] shares = sharesAtNodes.values();
    int first = coefficients.offset();
    int stride = space.localCount();
    for (int node = 0; node < space.ownedCount(); node++) {
      c[first + node] += shares[node] * rise[node] - shares[stride + node] * fall[node];
    }
  }

  /** A quadratic's vertex function has the integral 0 on a triangle, and less on a tetrahedron. */
  private boolean canHoldMass(int node, double[] weights, IntPredicate held) {
    return weights[node] * patches[node] > WEIGHTLESS && !held.test(node);
  }
}
