package org.pycno.solver.stabilization;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.hipparchus.linear.EigenDecompositionSymmetric;
import org.hipparchus.linear.MatrixUtils;
import org.pycno.partition.mesh.Mesh;
import org.pycno.solver.form.Expr;
import org.pycno.solver.form.Tensor;
import org.pycno.solver.form.Vector;
import org.pycno.solver.physics.ArtificialViscosity;

/**
 * How flat each cell is: a symmetric tensor of determinant 1, whose eigenvalues go as the squares
 * of the cell's extents. For a cell that is about as deep as it is long, it is the identity.
 */
final class CellStretch {
  /** Up to this ratio of extents a cell counts as round. A cube's six tetrahedra have 2.4. */
  private static final double ROUND = 3;

  private final int dimension;

  /**
   * As [row][column][cell], and the same for the inverse. Both are empty if all cells are round.
   */
  private final double[][][] tensor;

  private final double[][][] inverse;
  private final double[] thinnest;
  private final boolean allRound;

  /** Collective. */
  CellStretch(Mesh mesh) {
    dimension = mesh.dimension();
    allRound =
        !mesh.communicator()
            .any(IntStream.range(0, mesh.cellCount()).anyMatch(cell -> isFlat(spread(mesh, cell))));
    int count = allRound ? 0 : mesh.cellCount();
    tensor = symmetric(count);
    inverse = symmetric(count);
    thinnest = new double[count];
    for (int cell = 0; cell < count; cell++) {
      measure(cell, spread(mesh, cell));
    }
  }

  private double[][][] symmetric(int cells) {
    double[][][] entries = new double[dimension][dimension][];
    for (int i = 0; i < dimension; i++) {
      for (int k = 0; k <= i; k++) {
        entries[i][k] = new double[cells];
        entries[k][i] = entries[i][k];
      }
    }
    return entries;
  }

  /** The principal axes of the differences between a cell's corners, the longest first. */
  private static EigenDecompositionSymmetric spread(Mesh mesh, int cell) {
    int d = mesh.dimension();
    double[][] sums = new double[d][d];
    double[] side = new double[d];
    for (int a = 0; a < mesh.referenceCell().corners(); a++) {
      for (int b = 0; b < a; b++) {
        for (int i = 0; i < d; i++) {
          side[i] = mesh.vertexCoordinate(cell, a, i) - mesh.vertexCoordinate(cell, b, i);
        }
        for (int i = 0; i < d * d; i++) {
          sums[i / d][i % d] += side[i / d] * side[i % d];
        }
      }
    }
    return new EigenDecompositionSymmetric(MatrixUtils.createRealMatrix(sums));
  }

  private static boolean isFlat(EigenDecompositionSymmetric spread) {
    double[] squares = spread.getEigenvalues();
    return ROUND * ROUND * squares[squares.length - 1] < squares[0];
  }

  private void measure(int cell, EigenDecompositionSymmetric spread) {
    double[] squares = spread.getEigenvalues();
    double[] stretch =
        Arrays.stream(squares).map(s -> Math.min(1, ROUND * ROUND * s / squares[0])).toArray();
    double mean = Math.pow(Arrays.stream(stretch).reduce(1, (a, b) -> a * b), 1.0 / dimension);
    thinnest[cell] = stretch[dimension - 1] / mean;
    for (int e = 0; e < dimension; e++) {
      double[] axis = spread.getEigenvector(e).toArray();
      for (int i = 0; i < dimension; i++) {
        for (int k = 0; k <= i; k++) {
          tensor[i][k][cell] += stretch[e] / mean * axis[i] * axis[k];
          inverse[i][k][cell] += mean / stretch[e] * axis[i] * axis[k];
        }
      }
    }
  }

  /** A viscosity that follows the cells' shapes. */
  ArtificialViscosity shaping(Expr nu) {
    if (allRound) {
      return ArtificialViscosity.isotropic(nu, dimension);
    }
    Tensor shape =
        Tensor.of(dimension, i -> Vector.of(dimension, k -> new Expr.PerCell(tensor[i][k])));
    return new ArtificialViscosity(nu, shape, new Expr.PerCell(thinnest));
  }

  /** The square of a vector's length, once the cell is made round. */
  double squaredLength(int cell, double[] vector) {
    double square = 0;
    for (int i = 0; i < dimension; i++) {
      if (allRound) {
        square += vector[i] * vector[i];
        continue;
      }
      for (int k = 0; k < dimension; k++) {
        square += vector[i] * inverse[i][k][cell] * vector[k];
      }
    }
    return square;
  }
}
