package org.pycno.solver.simd;

import static org.pycno.solver.simd.Simd.LANES;
import static org.pycno.solver.simd.Simd.SPECIES;

import jdk.incubator.vector.DoubleVector;

/**
 * A small matrix that is the same for every cell, such as a tabulated basis. Products with it are
 * most of the solver's arithmetic.
 *
 * <p>Two blocks of five rows are computed at a time. Ten sums hide the latency of two FMA units and
 * still fit the 16 registers of AVX2, and five divides the 10 and 20 nodes and 95 points of cubic
 * tetrahedra.
 */
public final class Table {
  public static final int BLOCK = 5;

  private final int rows;
  private final int columns;

  /** As [pair of blocks][column][row in the pair], padded with zeros. */
  private final double[] entries;

  public Table(double[][] matrix) {
    rows = matrix.length;
    columns = matrix[0].length;
    entries = new double[padded(rows + BLOCK) * columns];
    for (int row = 0; row < rows; row++) {
      for (int column = 0; column < columns; column++) {
        entries[(row / (2 * BLOCK) * columns + column) * 2 * BLOCK + row % (2 * BLOCK)] =
            matrix[row][column];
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
    int row = 0;
    for (; row + BLOCK < rows; row += 2 * BLOCK) {
      multiplyTwoBlocks(work, from, to, row);
    }
    if (row < rows) {
      multiplyOneBlock(work, from, to, row);
    }
  }

  private void multiplyTwoBlocks(double[] work, int from, int to, int row) {
    double[] a = entries;

    DoubleVector zero = DoubleVector.zero(SPECIES);
    DoubleVector sum0 = zero;
    DoubleVector sum1 = zero;
    DoubleVector sum2 = zero;
    DoubleVector sum3 = zero;
    DoubleVector sum4 = zero;
    DoubleVector sum5 = zero;
    DoubleVector sum6 = zero;
    DoubleVector sum7 = zero;
    DoubleVector sum8 = zero;
    DoubleVector sum9 = zero;
    for (int k = row * columns, end = k + 2 * BLOCK * columns, in = from;
        k < end;
        k += 2 * BLOCK, in += LANES) {
      DoubleVector x = DoubleVector.fromArray(SPECIES, work, in);
      sum0 = x.fma(DoubleVector.broadcast(SPECIES, a[k]), sum0);
      sum1 = x.fma(DoubleVector.broadcast(SPECIES, a[k + 1]), sum1);
      sum2 = x.fma(DoubleVector.broadcast(SPECIES, a[k + 2]), sum2);
      sum3 = x.fma(DoubleVector.broadcast(SPECIES, a[k + 3]), sum3);
      sum4 = x.fma(DoubleVector.broadcast(SPECIES, a[k + 4]), sum4);
      sum5 = x.fma(DoubleVector.broadcast(SPECIES, a[k + 5]), sum5);
      sum6 = x.fma(DoubleVector.broadcast(SPECIES, a[k + 6]), sum6);
      sum7 = x.fma(DoubleVector.broadcast(SPECIES, a[k + 7]), sum7);
      sum8 = x.fma(DoubleVector.broadcast(SPECIES, a[k + 8]), sum8);
      sum9 = x.fma(DoubleVector.broadcast(SPECIES, a[k + 9]), sum9);
    }
    int at = to + row * LANES;
    sum0.intoArray(work, at);
    sum1.intoArray(work, at + LANES);
    sum2.intoArray(work, at + 2 * LANES);
    sum3.intoArray(work, at + 3 * LANES);
    sum4.intoArray(work, at + 4 * LANES);
    sum5.intoArray(work, at + 5 * LANES);
    sum6.intoArray(work, at + 6 * LANES);
    sum7.intoArray(work, at + 7 * LANES);
    sum8.intoArray(work, at + 8 * LANES);
    sum9.intoArray(work, at + 9 * LANES);
  }

  private void multiplyOneBlock(double[] work, int from, int to, int row) {
    double[] a = entries;

    DoubleVector zero = DoubleVector.zero(SPECIES);
    DoubleVector sum0 = zero;
    DoubleVector sum1 = zero;
    DoubleVector sum2 = zero;
    DoubleVector sum3 = zero;
    DoubleVector sum4 = zero;
    for (int k = row * columns, end = k + 2 * BLOCK * columns, in = from;
        k < end;
        k += 2 * BLOCK, in += LANES) {
      DoubleVector x = DoubleVector.fromArray(SPECIES, work, in);
      sum0 = x.fma(DoubleVector.broadcast(SPECIES, a[k]), sum0);
      sum1 = x.fma(DoubleVector.broadcast(SPECIES, a[k + 1]), sum1);
      sum2 = x.fma(DoubleVector.broadcast(SPECIES, a[k + 2]), sum2);
      sum3 = x.fma(DoubleVector.broadcast(SPECIES, a[k + 3]), sum3);
      sum4 = x.fma(DoubleVector.broadcast(SPECIES, a[k + 4]), sum4);
    }
    int at = to + row * LANES;
    sum0.intoArray(work, at);
    sum1.intoArray(work, at + LANES);
    sum2.intoArray(work, at + 2 * LANES);
    sum3.intoArray(work, at + 3 * LANES);
    sum4.intoArray(work, at + 4 * LANES);
  }
}
