package org.pycno.solver.codegen;

import java.util.Arrays;

/**
 * A small matrix times many short lines of vectors. A basis that is symmetric about the cell's
 * middle takes the even part of a line to an even or an odd result, and the odd part to the other,
 * which halves the products.
 */
public final class LineProduct {
  /** More products than this in one loop, and C2 stops inlining them. */
  private static final int PRODUCTS_PER_LOOP = 32;

  /** Some of the matrix's rows, with the loops that multiply by them. */
  private record Band(double[] entries, LineLoop loop, LineLoop addingLoop) {}

  private final Band[] bands;
  private final int flops;

  /**
   * {@code scaled} says whether each cell's product is multiplied by a factor. Only then can it
   * have an addend.
   */
  public LineProduct(double[][] matrix, boolean scaled) {
    int rows = matrix.length;
    int columns = matrix[0].length;
    int parity = hasParity(matrix, 1) ? 1 : hasParity(matrix, -1) ? -1 : 0;
    double[][] kept =
        parity == 0
            ? matrix
            : Arrays.stream(matrix, 0, (rows + 1) / 2)
                .map(LineProduct::evenAndOdd)
                .toArray(double[][]::new);
    int most = PRODUCTS_PER_LOOP / columns;
    bands = new Band[(kept.length + most - 1) / most];
    for (int band = 0; band < bands.length; band++) {
      int first = band * kept.length / bands.length;
      int end = (band + 1) * kept.length / bands.length;
      bands[band] =
          new Band(
              Arrays.stream(kept, first, end).flatMapToDouble(Arrays::stream).toArray(),
              LineLoopWriter.of(
                  new LineLoopWriter.Plan(rows, columns, parity, first, end, scaled, false)),
              LineLoopWriter.of(
                  new LineLoopWriter.Plan(rows, columns, parity, first, end, scaled, scaled)));
    }
    flops = parity == 0 ? 2 * rows * columns : rows * columns + columns;
  }

  /**
   * Whether turning the matrix upside down and back to front multiplies it by this sign, apart from
   * round-off.
   */
  private static boolean hasParity(double[][] matrix, int sign) {
    double largest = 0;
    double mismatch = 0;
    for (int i = 0; i < matrix.length; i++) {
      double[] mirror = matrix[matrix.length - 1 - i];
      for (int k = 0; k < mirror.length; k++) {
        largest = Math.max(largest, Math.abs(matrix[i][k]));
        mismatch =
            Math.max(mismatch, Math.abs(matrix[i][k] - sign * mirror[mirror.length - 1 - k]));
      }
    }
    return matrix[0].length > 1 && mismatch <= 1e-13 * largest;
  }

  /**
   * The factors of x[k] + x[last − k] in the first half, and those of x[k] − x[last − k] at last −
   * k.
   */
  private static double[] evenAndOdd(double[] row) {
    double[] parts = row.clone();
    for (int k = 0, mirror = row.length - 1; k < mirror; k++, mirror--) {
      parts[k] = (row[k] + row[mirror]) / 2;
      parts[mirror] = (row[k] - row[mirror]) / 2;
    }
    return parts;
  }

  /** See {@link LineLoop#run}. A negative {@code addend} is none. */
  public void apply(
      double[] work, int[] lines, int stride, int from, int to, int addend, int factors) {
    for (Band band : bands) {
      (addend < 0 ? band.loop : band.addingLoop)
          .run(work, band.entries, lines, stride, from, to, addend, factors);
    }
  }

  /** For one line. */
  public int flops() {
    return flops;
  }
}
