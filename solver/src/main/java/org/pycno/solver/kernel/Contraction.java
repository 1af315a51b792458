package org.pycno.solver.kernel;

import static org.pycno.solver.simd.Simd.LANES;
import static org.pycno.solver.simd.Simd.WIDTH;

import java.util.Arrays;
import org.pycno.solver.codegen.LineLoop;
import org.pycno.solver.codegen.LineLoopWriter;

/** A small matrix, applied along one axis of a brick's grid of rows. */
final class Contraction {
  /** More products than this in one loop, and C2 stops inlining them. */
  private static final int PRODUCTS_PER_LOOP = 40;

  /** Some of the matrix's rows, with the loops that multiply by them. */
  private record Band(int firstRow, double[] entries, LineLoop loop, LineLoop addingLoop) {}

  private final Band[] bands;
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
    int rows = matrix.length;
    int columns = matrix[0].length;
    stride = after * LANES;
    flops = 2 * rows * columns * before * after;
    lines = new int[2 * before * stride / WIDTH];
    for (int line = 0; line < lines.length / 2; line++) {
      int slab = line * WIDTH / stride;
      lines[2 * line] = slab * columns * stride + line * WIDTH % stride;
      lines[2 * line + 1] = slab * rows * stride + line * WIDTH % stride;
    }
    int most = PRODUCTS_PER_LOOP / columns;
    bands = new Band[(rows + most - 1) / most];
    for (int band = 0; band < bands.length; band++) {
      int first = band * rows / bands.length;
      int count = (band + 1) * rows / bands.length - first;
      bands[band] =
          new Band(
              first,
              Arrays.stream(matrix, first, first + count).flatMapToDouble(Arrays::stream).toArray(),
              LineLoopWriter.of(count, columns, scaled, false),
              LineLoopWriter.of(count, columns, scaled, scaled));
    }
  }

  /** The output may be the addend, which may be {@link Tabulation#ABSENT}, but not the input. */
  void apply(double[] work, int from, int to, int addend, int factors) {
    for (Band band : bands) {
      int shift = band.firstRow * stride;
      LineLoop loop = addend == Tabulation.ABSENT ? band.loop : band.addingLoop;
      loop.run(work, band.entries, lines, stride, from, to + shift, addend + shift, factors);
    }
  }

  /** For one cell. */
  int flops() {
    return flops;
  }
}
