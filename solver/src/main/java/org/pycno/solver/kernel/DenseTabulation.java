package org.pycno.solver.kernel;

import static org.pycno.solver.simd.Simd.LANES;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.hipparchus.linear.MatrixUtils;
import org.pycno.partition.cell.ReferenceCell;
import org.pycno.solver.element.LagrangeBasis;
import org.pycno.solver.element.Quadrature;
import org.pycno.solver.simd.Simd;
import org.pycno.solver.simd.Table;
import org.pycno.solver.simd.Workspace;

/**
 * A basis as full matrices, for simplices and for the facets of any cell. On a simplex a derivative
 * is one degree lower than its field, so it is formed in that smaller basis first.
 */
final class DenseTabulation implements Tabulation {
  private final Cells cells;
  private final int size;
  private final int loweredSize;

  /** Nodal values to values at the points, and its weighted transpose. */
  private final Table values;

  private final Table test;

  /** The same two for the lowered basis. */
  private final Table loweredValues;

  private final Table loweredTest;

  /** Nodal values to the reference gradient in the lowered basis, and its transpose. */
  private final Table gradient;

  private final Table gradientTest;

  /**
   * Places for a gradient along the reference and along the physical axes, within one call. All of
   * a kernel's fields of one degree share them, which keeps them in cache.
   */
  private final int referenceGradient;

  private final int physicalGradient;

  DenseTabulation(Cells cells, int degree, Quadrature rule, Workspace workspace) {
    this.cells = cells;
    ReferenceCell cell = cells.mesh().referenceCell();
    LagrangeBasis basis = LagrangeBasis.of(cell, degree);
    LagrangeBasis lowered = LagrangeBasis.of(cell, cell.derivativeDegree(degree));
    size = basis.size();
    loweredSize = lowered.size();
    double[][] coefficients =
        IntStream.range(0, cell.dimension())
            .mapToObj(axis -> basis.derivatives(lowered.nodes(), axis))
            .flatMap(Arrays::stream)
            .toArray(double[][]::new);
    values = new Table(basis.values(rule.points()));
    test = new Table(Table.weightedTranspose(basis.values(rule.points()), rule.weights()));
    loweredValues = new Table(lowered.values(rule.points()));
    loweredTest = new Table(Table.weightedTranspose(lowered.values(rule.points()), rule.weights()));
    gradient = new Table(coefficients);
    gradientTest = new Table(MatrixUtils.createRealMatrix(coefficients).transpose().getData());
    referenceGradient = workspace.reserve(Math.max(coefficients.length, size));
    physicalGradient = workspace.reserve(coefficients.length + Table.BLOCK);
  }

  @Override
  public void interpolate(int batch, double[] work, int nodal, int value, int[] derivatives) {
    if (value != ABSENT) {
      values.multiply(work, nodal, value);
    }
    if (Tabulation.countPresent(derivatives) == 0) {
      return;
    }
    gradient.multiply(work, nodal, referenceGradient);
    for (int axis = 0; axis < derivatives.length; axis++) {
      if (derivatives[axis] != ABSENT) {
        cells.physicalDerivative(
            batch, axis, work, referenceGradient, loweredSize, physicalGradient);
        loweredValues.multiply(work, physicalGradient, derivatives[axis]);
      }
    }
  }

  @Override
  public void integrate(int batch, double[] work, int source, int[] flux, int nodal) {
    if (Tabulation.countPresent(flux) == 0) {
      test.multiply(work, source, nodal);
      return;
    }
    // In rising order, so that each block overwrites the padding of the one before.
    for (int axis = 0; axis < flux.length; axis++) {
      int block = physicalGradient + axis * loweredSize * LANES;
      if (flux[axis] == ABSENT) {
        Arrays.fill(work, block, block + loweredSize * LANES, 0);
      } else {
        loweredTest.multiply(work, flux[axis], block);
      }
    }
    for (int k = 0; k < flux.length; k++) {
      cells.referenceFlux(
          batch,
          k,
          work,
          physicalGradient,
          loweredSize,
          referenceGradient + k * loweredSize * LANES);
    }
    gradientTest.multiply(work, referenceGradient, nodal);
    if (source != ABSENT) {
      test.multiply(work, source, referenceGradient);
      Simd.add(work, referenceGradient, nodal, size * LANES);
    }
  }

  @Override
  public int flops(int value, int[] derivatives) {
    int count = Tabulation.countPresent(derivatives);
    return (value == ABSENT ? 0 : values.flops())
        + (count == 0 ? 0 : gradient.flops())
        + count * loweredValues.flops();
  }
}
