package org.pycno.solver.kernel;

import org.pycno.solver.element.LagrangeBasis;
import org.pycno.solver.element.Quadrature;

/**
 * One basis tabulated at one quadrature rule, with two scratch places for gradients in the lowered
 * basis. All of a kernel's fields of one degree share these, which keeps them in cache.
 *
 * @param values nodal values to values at the points
 * @param gradient nodal values to the reference gradient in the lowered basis
 * @param loweredValues the lowered basis to values at the points
 * @param test a source at the points to its integrals against the basis
 * @param loweredTest the same for the lowered basis
 * @param gradientTest the transpose of {@code gradient}
 */
record Tables(
    int points,
    int loweredSize,
    Table values,
    Table gradient,
    Table loweredValues,
    Table test,
    Table loweredTest,
    Table gradientTest,
    int scratch,
    int moreScratch) {

  static Tables of(LagrangeBasis basis, Quadrature rule, Workspace workspace) {
    double[][] values = basis.values(rule.points());
    double[][] lowered = basis.lowered().values(rule.points());
    double[][] gradient = basis.gradientCoefficients();
    return new Tables(
        rule.size(),
        basis.lowered().size(),
        new Table(values),
        new Table(gradient),
        new Table(lowered),
        new Table(weighted(transposed(values), rule.weights())),
        new Table(weighted(transposed(lowered), rule.weights())),
        new Table(transposed(gradient)),
        workspace.reserve(gradient.length + Table.BLOCK),
        workspace.reserve(Math.max(gradient.length, basis.size())));
  }

  private static double[][] transposed(double[][] matrix) {
    double[][] transposed = new double[matrix[0].length][matrix.length];
    for (int row = 0; row < matrix.length; row++) {
      for (int column = 0; column < transposed.length; column++) {
        transposed[column][row] = matrix[row][column];
      }
    }
    return transposed;
  }

  private static double[][] weighted(double[][] matrix, double[] weights) {
    for (double[] row : matrix) {
      for (int point = 0; point < weights.length; point++) {
        row[point] *= weights[point];
      }
    }
    return matrix;
  }
}
