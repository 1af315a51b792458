package org.pycno.solver.precondition;

import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.pycno.partition.mesh.NodeSpace;
import org.pycno.solver.cellwise.CellwiseMatrix;
import org.pycno.solver.constraint.Constraint;
import org.pycno.solver.domain.Domain;
import org.pycno.solver.element.LagrangeBasis;
import org.pycno.solver.form.FieldGroup;
import org.pycno.solver.simd.Nodal;

/**
 * Inverts a mass matrix roughly, by Chebyshev steps. They are preconditioned as in {@link
 * AveragedInverse}.
 */
final class MassInverse {

  private final Chebyshev iteration;
  private final double largestEigenvalue;

  /** Estimates the spectrum, for fields of this shape. Collective. */
  MassInverse(Domain domain, FieldGroup shape, Constraint constraint, Scratch scratch) {
    NodeSpace space = shape.space();
    RealMatrix reference = LagrangeBasis.of(space).mass();
    CellwiseMatrix mass = new CellwiseMatrix(domain.cells(), space, space, reference.getData());
    CellwiseMatrix cellInverses =
        new CellwiseMatrix(domain.cells(), space, space, MatrixUtils.inverse(reference).getData());
    double[] average = domain.inversePatchSizes(space);
    Operator averagedInverse =
        (x, y) -> {
          constraint.restrict(x);
          Nodal.multiply(average, x, x);
          cellInverses.multiply(x, y);
          Nodal.multiply(average, y, y);
          constraint.restrict(y);
        };
    iteration = new Chebyshev(mass::multiply, averagedInverse, scratch);
    largestEigenvalue = iteration.largestEigenvalue(shape);
  }

  double largestEigenvalue() {
    return largestEigenvalue;
  }

  /** Each step gains a factor of about four. Collective. */
  void solve(int steps, FieldGroup b, FieldGroup x) {
    iteration.solve(Chebyshev.roots(steps, 1, largestEigenvalue), b, x);
  }
}
