package org.pycno.solver.limiter;

import java.util.function.IntPredicate;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.pycno.partition.mesh.NodeSpace;
import org.pycno.solver.domain.CellwiseMap;
import org.pycno.solver.domain.Domain;
import org.pycno.solver.element.LagrangeBasis;
import org.pycno.solver.field.Range;
import org.pycno.solver.form.Field;
import org.pycno.solver.form.FieldGroup;
import org.pycno.solver.simd.Nodal;

/**
 * Brings a field back within its bounds after a step. Normally it limits the nodal values, which
 * leaves a smooth field its order of accuracy. Between the nodes a polynomial can still undershoot,
 * by up to half the range. Where that could make a density negative, it limits the Bernstein
 * coefficients instead, which bound the field everywhere.
 */
public final class Limiter {
  /** The density is in danger once it may fall below this share of its lower bound. */
  private static final double DANGER = 0.5;

  private final Clipping clipping;
  private final CellwiseMap toBernstein;
  private final CellwiseMap fromBernstein;
  private final double[] nodalWeights;
  private final FieldGroup bernsteinWeights;
  private final FieldGroup coefficients;

  /** How far below the least nodal value a Bernstein coefficient can lie, in units of the range. */
  private final double worstUndershoot;

  /** Collective. */
  public Limiter(Domain domain, NodeSpace space) {
    clipping = new Clipping(domain, space);
    RealMatrix values = LagrangeBasis.of(space).fromBernstein();
    RealMatrix inverse = MatrixUtils.inverse(values);
    toBernstein = new CellwiseMap(domain, space, space, inverse);
    fromBernstein = new CellwiseMap(domain, space, space, values);
    worstUndershoot = (inverse.getNormInfty() - 1) / 2;
    nodalWeights = domain.basisIntegrals(space).values();
    bernsteinWeights = FieldGroup.in(space, 1);
    fromBernstein.applyTransposed(FieldGroup.of(domain.basisIntegrals(space)), bernsteinWeights);
    coefficients = FieldGroup.in(space, 1);
  }

  /**
   * Limits a field's owned values, and writes what that added to them. Collective.
   *
   * @param held the nodes with a boundary value
   * @param positive whether the field must stay positive between the nodes too
   * @param tolerance the relative error that the solver leaves in the field
   */
  public void apply(
      Field field,
      Range bounds,
      IntPredicate held,
      boolean positive,
      double tolerance,
      FieldGroup change) {
    FieldGroup values = FieldGroup.of(field);
    double noise = tolerance * Math.max(Math.abs(bounds.least()), Math.abs(bounds.most()));
    Nodal.copy(values, change);
    if (positive && isInDanger(values, bounds)) {
      clipping.apply(coefficients.get(0), bernsteinWeights.values(), held, bounds, noise);
      fromBernstein.apply(coefficients, values);
    } else {
      clipping.apply(field, nodalWeights, held, bounds, noise);
    }
    for (int node = 0; node < field.space().ownedCount(); node++) {
      int at = field.offset() + node;
      double before = change.values()[change.offset() + node];
      field.values()[at] = held.test(node) ? before : bounds.clip(field.values()[at]);
    }
    Nodal.combine(1, values, -1, change, change);
  }

  /** Leaves the Bernstein coefficients behind, if it had to look at them. */
  private boolean isInDanger(FieldGroup values, Range bounds) {
    double floor = DANGER * bounds.least();
    if (bounds.least() - worstUndershoot * bounds.width() >= floor) {
      return false;
    }
    toBernstein.apply(values, coefficients);
    return Range.of(coefficients.get(0)).least() < floor;
  }
}
