package org.pycno.solver.simd;

import static org.pycno.solver.simd.Simd.LANES;
import static org.pycno.solver.simd.Simd.SPECIES;
import static org.pycno.solver.simd.Simd.WIDTH;

import jdk.incubator.vector.DoubleVector;

/**
 * A small matrix that is the same for every cell, such as a tabulated basis. Products with it are
 * most of the solver's arithmetic.
 *
 * <p>Five rows by two vectors are computed at a time. Ten sums hide the latency of two FMA units
 * and still fit the 16 registers of AVX2, and five divides the 10 and 20 nodes and 95 points of
 * cubic tetrahedra.
 */
public final class Table {
  public static final int BLOCK = 5;

  private final int rows;
  private final int columns;

  /** As [block][column][row in block], padded with zeros. */
  private final double[] entries;

  public Table(double[][] matrix) {
    rows = matrix.length;
    columns = matrix[0].length;
    entries = new double[padded(rows) * columns];
    for (int row = 0; row < rows; row++) {
      for (int column = 0; column < columns; column++) {
        entries[(row / BLOCK * columns + column) * BLOCK + row % BLOCK] = matrix[row][column];
      }
    }
  }

  /** Turns a basis at points, as [point][function], into the matrix that integrates against it. */
  public static double[][] weightedTranspose(double[][] values, double[] weights) {
    double[][] transposed = new double[values[0].length][values.length];
    for (int point = 0; point < values.length; point++) {
      for (int function = 0; function < transposed.length; function++) {
        transposed[function][point] = values[point][function] * weights[point];
      }
    }
    return transposed;
  }

  /** The rows that a product writes: the last block is filled with zeros. */
  public static int padded(int rows) {
    return (rows + BLOCK - 1) / BLOCK * BLOCK;
  }

  /** The floating-point operations of a product, for one cell and without padding. */
  public int flops() {
    return 2 * rows * columns;
  }

  /** Multiplies the rows that start at {@code from} and writes the product at {@code to}. */
  public void multiply(double[] work, int from, int to) {
    double[] a = entries;
    int depth = columns;
    for (int row = 0; row < rows; row += BLOCK) {
      DoubleVector zero = DoubleVector.zero(SPECIES);
      DoubleVector low0 = zero;
      DoubleVector low1 = zero;
      DoubleVector low2 = zero;
      DoubleVector low3 = zero;
      DoubleVector low4 = zero;
      DoubleVector high0 = zero;
      DoubleVector high1 = zero;
      DoubleVector high2 = zero;
      DoubleVector high3 = zero;
      DoubleVector high4 = zero;
      int block = row * depth;
      for (int k = 0; k < depth; k++) {
        DoubleVector low = DoubleVector.fromArray(SPECIES, work, from + k * LANES);
        DoubleVector high = DoubleVector.fromArray(SPECIES, work, from + k * LANES + WIDTH);
        DoubleVector entry = DoubleVector.broadcast(SPECIES, a[block + BLOCK * k]);
        low0 = low.fma(entry, low0);
        high0 = high.fma(entry, high0);
        entry = DoubleVector.broadcast(SPECIES, a[block + BLOCK * k + 1]);
        low1 = low.fma(entry, low1);
        high1 = high.fma(entry, high1);
        entry = DoubleVector.broadcast(SPECIES, a[block + BLOCK * k + 2]);
        low2 = low.fma(entry, low2);
        high2 = high.fma(entry, high2);
        entry = DoubleVector.broadcast(SPECIES, a[block + BLOCK * k + 3]);
        low3 = low.fma(entry, low3);
        high3 = high.fma(entry, high3);
        entry = DoubleVector.broadcast(SPECIES, a[block + BLOCK * k + 4]);
        low4 = low.fma(entry, low4);
        high4 = high.fma(entry, high4);
      }
      int at = to + row * LANES;
      low0.intoArray(work, at);
      high0.intoArray(work, at + WIDTH);
      low1.intoArray(work, at + LANES);
      high1.intoArray(work, at + LANES + WIDTH);
      low2.intoArray(work, at + 2 * LANES);
      high2.intoArray(work, at + 2 * LANES + WIDTH);
      low3.intoArray(work, at + 3 * LANES);
      high3.intoArray(work, at + 3 * LANES + WIDTH);
      low4.intoArray(work, at + 4 * LANES);
      high4.intoArray(work, at + 4 * LANES + WIDTH);
    }
  }
}
