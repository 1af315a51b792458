package org.pycno.solver.kernel;

import java.util.Arrays;
import org.pycno.solver.element.LagrangeBasis;
import org.pycno.solver.element.Quadrature;
import org.pycno.solver.simd.Table;
import org.pycno.solver.simd.Workspace;

/**
 * A brick's basis, by sum factorisation. A derivative costs one more contraction, on the grid of
 * points if they are enough to determine the polynomial, and otherwise on the grid of nodes.
 */
final class TensorTabulation implements Tabulation {
  private final Cells cells;
  private final boolean slopesAtPoints;
  private final KroneckerPower values;
  private final KroneckerPower test;
  private final Contraction[] slopes;
  private final Contraction[] slopeTests;

  /** Places for one grid of values, and for each cell's ∂ξ/∂x along one axis. */
  private final int grid;

  private final int stretch;

  TensorTabulation(Cells cells, int degree, Quadrature line, Workspace workspace) {
    this.cells = cells;
    int dimension = cells.mesh().dimension();
    LagrangeBasis basis = LagrangeBasis.onLine(degree);
    int size = Math.max(basis.size(), line.size());
    slopesAtPoints = line.size() == size;
    int[] between = KroneckerPower.reserve(workspace, size, dimension);
    grid = workspace.reserve((int) Math.pow(size, dimension));
    stretch = workspace.reserve(1);
    values = new KroneckerPower(basis.values(line.points()), between);
    test =
        new KroneckerPower(
            Table.weightedTranspose(basis.values(line.points()), line.weights()), between);
    double[][] slope = differentiation(slopesAtPoints ? line.points() : basis.nodes());
    double[][] slopeTest = new double[size][size];
    for (int i = 0; i < size; i++) {
      for (int k = 0; k < size; k++) {
        slopeTest[i][k] =
            slope[k][i] * (slopesAtPoints ? line.weights()[k] / line.weights()[i] : 1);
      }
    }
    slopes = alongEachAxis(slope, dimension);
    slopeTests = alongEachAxis(slopeTest, dimension);
  }

  /** Takes a polynomial's values at some points to its derivative there. */
  private static double[][] differentiation(double[][] points) {
    double[][] matrix = new double[points.length][points.length];
    for (int i = 0; i < points.length; i++) {
      for (int k = 0; k < points.length; k++) {
        if (k != i) {
          matrix[i][k] = gaps(points, i) / (gaps(points, k) * (points[i][0] - points[k][0]));
          matrix[i][i] -= matrix[i][k];
        }
      }
    }
    return matrix;
  }

  private static double gaps(double[][] points, int from) {
    double product = 1;
    for (int to = 0; to < points.length; to++) {
      product *= to == from ? 1 : points[from][0] - points[to][0];
    }
    return product;
  }

  private static Contraction[] alongEachAxis(double[][] matrix, int dimension) {
    Contraction[] contractions = new Contraction[dimension];
    Arrays.setAll(
        contractions,
        axis ->
            new Contraction(
                matrix,
                (int) Math.pow(matrix.length, axis),
                (int) Math.pow(matrix.length, dimension - 1 - axis),
                true));
    return contractions;
  }

  @Override
  public void interpolate(int batch, double[] work, int nodal, int value, int[] derivatives) {
    boolean needsValue = slopesAtPoints && Tabulation.countPresent(derivatives) > 0;
    int atPoints = value == ABSENT && needsValue ? grid : value;
    if (atPoints != ABSENT) {
      values.multiply(work, nodal, atPoints);
    }
    for (int axis = 0; axis < derivatives.length; axis++) {
      if (derivatives[axis] == ABSENT) {
        continue;
      }
      cells.copyStretch(batch, axis, work, stretch);
      if (slopesAtPoints) {
        slopes[axis].apply(work, atPoints, derivatives[axis], ABSENT, stretch);
      } else {
        slopes[axis].apply(work, nodal, grid, ABSENT, stretch);
        values.multiply(work, grid, derivatives[axis]);
      }
    }
  }

  @Override
  public void integrate(int batch, double[] work, int source, int[] flux, int nodal) {
    int sum = source;
    if (!slopesAtPoints && source != ABSENT) {
      test.multiply(work, source, nodal);
      sum = nodal;
    }
    for (int axis = 0; axis < flux.length; axis++) {
      if (flux[axis] == ABSENT) {
        continue;
      }
      cells.copyStretch(batch, axis, work, stretch);
      if (slopesAtPoints) {
        slopeTests[axis].apply(work, flux[axis], grid, sum, stretch);
        sum = grid;
      } else {
        test.multiply(work, flux[axis], grid);
        slopeTests[axis].apply(work, grid, nodal, sum, stretch);
        sum = nodal;
      }
    }
    if (slopesAtPoints) {
      test.multiply(work, sum, nodal);
    }
  }

  @Override
  public int flops(int value, int[] derivatives) {
    int count = Tabulation.countPresent(derivatives);
    int interpolations = slopesAtPoints ? 1 : count + (value == ABSENT ? 0 : 1);
    return interpolations * values.flops() + count * slopes[0].flops();
  }
}
