package org.pycno.solver.kernel;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.pycno.solver.simd.Workspace;

/** One small matrix along every axis of a brick, applied an axis at a time: sum factorisation. */
public final class KroneckerPower {
  private final Contraction[] steps;

  /** The places of what lies between the steps. */
  private final int[] between;

  /**
   * {@code between} has a place for each axis but one, with room for the larger of the two grids.
   */
  public KroneckerPower(double[][] matrix, int[] between) {
    this.between = between;
    steps = new Contraction[between.length + 1];
    Arrays.setAll(
        steps,
        axis ->
            new Contraction(
                matrix,
                (int) Math.pow(matrix.length, axis),
                (int) Math.pow(matrix[0].length, between.length - axis),
                false));
  }

  /** Reserves the places that powers of matrices of up to this size can share. */
  public static int[] reserve(Workspace workspace, int size, int dimension) {
    return IntStream.range(1, dimension)
        .map(step -> workspace.reserve((int) Math.pow(size, dimension)))
        .toArray();
  }

  /** The output may be the input. */
  public void multiply(double[] work, int from, int to) {
    for (int axis = 0; axis < steps.length; axis++) {
      steps[axis].apply(
          work,
          axis == 0 ? from : between[axis - 1],
          axis == between.length ? to : between[axis],
          Tabulation.ABSENT,
          Tabulation.ABSENT);
    }
  }

  /** For one cell. */
  int flops() {
    return Arrays.stream(steps).mapToInt(Contraction::flops).sum();
  }
}
