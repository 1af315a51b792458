package org.pycno.solver.precondition;

import java.util.function.Consumer;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.pycno.partition.mesh.NodeSpace;
import org.pycno.solver.element.LagrangeBasis;
import org.pycno.solver.form.Fields;
import org.pycno.solver.kernel.CellwiseMatrix;
import org.pycno.solver.kernel.Nodal;
import org.pycno.solver.state.Domain;

/**
 * Inverts a mass matrix roughly, by Chebyshev steps. They are preconditioned by the cells' own
 * inverse mass matrices, averaged at each node by volume on both sides. That puts the spectrum
 * above 1 on any mesh, and below 3 on uniform cubic tetrahedra, where Jacobi leaves a condition
 * number of 16.
 */
final class MassInverse {

  private final Chebyshev iteration;
  private final double largestEigenvalue;

  /**
   * Estimates the spectrum. Collective.
   *
   * @param constraint projects onto the values that the walls allow
   * @param defect scratch with the shape of the fields to be solved for, as is {@code correction}
   * @param spare two more of that shape, which only this constructor spoils
   */
  MassInverse(
      Domain domain,
      Consumer<Fields> constraint,
      Fields defect,
      Fields correction,
      Fields... spare) {
    NodeSpace space = defect.space();
    RealMatrix reference = LagrangeBasis.of(space).mass();
    CellwiseMatrix mass = new CellwiseMatrix(domain.cells(), space, space, reference.getData());
    CellwiseMatrix cellInverses =
        new CellwiseMatrix(domain.cells(), space, space, MatrixUtils.inverse(reference).getData());
    double[] average = domain.inversePatchSizes(space);
    Operator averagedInverse =
        (x, y) -> {
          constraint.accept(x);
          Nodal.multiply(average, x, x);
          cellInverses.multiply(x, y);
          Nodal.multiply(average, y, y);
          constraint.accept(y);
        };
    iteration = new Chebyshev(mass::multiply, averagedInverse, defect, correction);
    largestEigenvalue = iteration.largestEigenvalue(spare[0], spare[1]);
  }

  /** Each step gains a factor of about four. Collective. */
  void solve(int steps, Fields b, Fields x) {
    iteration.solve(Chebyshev.roots(steps, 1, largestEigenvalue), b, x);
  }
}
