package org.pycno.solver.explicit;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pycno.solver.element.LagrangeBasis;
import org.pycno.solver.element.Modes;

class StabilityLimitTest {
  /**
   * The frequencies of advection at unit speed over a ring of unit cells are the eigenvalues of
   * M⁻¹D.
   */
  @ParameterizedTest
  @ValueSource(ints = {2, 3, 4})
  void theFastestWaveIsHalfAsFastAgainAsThatOfPlainAdvection(int degree) {
    int size = 24 * degree;
    LagrangeBasis edge = LagrangeBasis.onLine(degree);
    RealMatrix mass = ring(edge.mass(), size);
    RealMatrix slopes = ring(edge.timesSlopesOf(edge), size);
    double fastest =
        Math.sqrt(
            Modes.of(slopes.transposeMultiply(MatrixUtils.inverse(mass)).multiply(slopes), mass)
                .values()
                .getMaxValue());
    assertEquals(1.5 * fastest, StabilityLimit.FASTEST_WAVE[degree], 0.03 * fastest);
  }

  private static RealMatrix ring(RealMatrix cell, int size) {
    int degree = cell.getRowDimension() - 1;
    RealMatrix sum = MatrixUtils.createRealMatrix(size, size);
    for (int first = 0; first < size; first += degree) {
      for (int i = 0; i <= degree; i++) {
        for (int k = 0; k <= degree; k++) {
          sum.addToEntry((first + i) % size, (first + k) % size, cell.getEntry(i, k));
        }
      }
    }
    return sum;
  }
}
