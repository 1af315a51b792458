package org.pycno.solver.kernel;

import static org.pycno.solver.simd.Simd.LANES;
import static org.pycno.solver.simd.Simd.WIDTH;

import org.pycno.solver.codegen.LineProduct;

/** A small matrix, applied along one axis of a brick's grid of rows. */
final class Contraction {
  private final LineProduct product;
  private final int[] lines;
  private final int stride;
  private final int flops;

  /**
   * Prepares the product.
   *
   * @param before the number of grid points on the slower axes together
   * @param after the same for the faster axes
   * @param scaled whether each cell's product is multiplied by a factor
   */
  Contraction(double[][] matrix, int before, int after, boolean scaled) {
    product = new LineProduct(matrix, scaled);
    stride = after * LANES;
    flops = product.flops() * before * after;
    lines = new int[2 * before * after];
    for (int line = 0; line < before * after; line++) {
      lines[2 * line] = line / after * matrix[0].length * stride + line % after * LANES;
      lines[2 * line + 1] = line / after * matrix.length * stride + line % after * LANES;
    }
  }

  /** The output may be the addend, which may be {@link Tabulation#ABSENT}, but not the input. */
  void apply(double[] work, int from, int to, int addend, int factors) {
    // A row is two vectors, and each has factors of its own.
    for (int half = 0; half < LANES; half += WIDTH) {
      product.apply(
          work,
          lines,
          stride,
          from + half,
          to + half,
          addend < 0 ? addend : addend + half,
          factors + half);
    }
  }

  /** For one cell. */
  int flops() {
    return flops;
  }
}
