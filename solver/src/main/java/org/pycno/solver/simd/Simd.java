package org.pycno.solver.simd;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorShape;
import jdk.incubator.vector.VectorSpecies;

/**
 * The machine's vector width, and the small operations on rows. A row holds one number for each
 * cell of a batch. Vectors never cross a call, because C2 would box them.
 */
public final class Simd {
  /** The machine's widest, unless {@code -Dpycno.vectorBits} asks for another. */
  public static final VectorSpecies<Double> SPECIES =
      VectorSpecies.of(
          double.class,
          VectorShape.forBitSize(
              Integer.getInteger(
                  "pycno.vectorBits", DoubleVector.SPECIES_PREFERRED.vectorBitSize())));

  public static final int WIDTH = SPECIES.length();

  /** The cells in a batch, and so the length of a row: two vectors. */
  public static final int LANES = 2 * WIDTH;

  private Simd() {}

  public static int vectorBits() {
    return SPECIES.vectorBitSize();
  }

  /** Adds {@code count} numbers at {@code from} to those at {@code to}. */
  public static void add(double[] work, int from, int to, int count) {
    for (int i = 0; i < count; i += WIDTH) {
      DoubleVector term = DoubleVector.fromArray(SPECIES, work, from + i);
      DoubleVector.fromArray(SPECIES, work, to + i).add(term).intoArray(work, to + i);
    }
  }

  /** Multiplies {@code count} numbers at {@code to} by those at {@code from}. */
  public static void multiply(double[] work, int from, int to, int count) {
    for (int i = 0; i < count; i += WIDTH) {
      DoubleVector factor = DoubleVector.fromArray(SPECIES, work, from + i);
      DoubleVector.fromArray(SPECIES, work, to + i).mul(factor).intoArray(work, to + i);
    }
  }

  /** Fills rows with copies of one row. */
  public static void repeat(double[] source, int row, double[] work, int at, int rows) {
    DoubleVector low = DoubleVector.fromArray(SPECIES, source, row);
    DoubleVector high = DoubleVector.fromArray(SPECIES, source, row + WIDTH);
    for (int i = at; i < at + rows * LANES; i += LANES) {
      low.intoArray(work, i);
      high.intoArray(work, i + WIDTH);
    }
  }

  /** Multiplies some rows, in place, by a row of factors. */
  public static void scale(double[] work, int at, int rows, double[] factors, int factorsAt) {
    DoubleVector low = DoubleVector.fromArray(SPECIES, factors, factorsAt);
    DoubleVector high = DoubleVector.fromArray(SPECIES, factors, factorsAt + WIDTH);
    for (int row = 0; row < rows; row++) {
      int i = at + row * LANES;
      DoubleVector.fromArray(SPECIES, work, i).mul(low).intoArray(work, i);
      DoubleVector.fromArray(SPECIES, work, i + WIDTH).mul(high).intoArray(work, i + WIDTH);
    }
  }

  /**
   * Combines two or three consecutive blocks of rows into one, each block with its own row of
   * factors. This is one line of a change of axes.
   */
  public static void combine(
      double[] work,
      int from,
      int blocks,
      int rows,
      int to,
      double[] factors,
      int factorsAt,
      int factorStride) {
    int block = rows * LANES;
    // With two blocks the third term is the second again, times zero.
    int last = (blocks - 1) * block;
    double third = blocks - 2;
    for (int half = 0; half < LANES; half += WIDTH) {
      DoubleVector a = DoubleVector.fromArray(SPECIES, factors, factorsAt + half);
      DoubleVector b = DoubleVector.fromArray(SPECIES, factors, factorsAt + half + factorStride);
      DoubleVector c =
          DoubleVector.fromArray(SPECIES, factors, factorsAt + half + (blocks - 1) * factorStride)
              .mul(third);
      for (int i = half; i < block; i += LANES) {
        DoubleVector sum = DoubleVector.fromArray(SPECIES, work, from + i).mul(a);
        sum = DoubleVector.fromArray(SPECIES, work, from + block + i).fma(b, sum);
        DoubleVector.fromArray(SPECIES, work, from + last + i).fma(c, sum).intoArray(work, to + i);
      }
    }
  }

  /** Multiplies n rows by a symmetric matrix for each lane, held as aligned [i][k][lane]. */
  public static void multiplySymmetric(double[] matrices, int n, double[] work, int from, int to) {
    for (int i = 0; i < n; i++) {
      DoubleVector low = DoubleVector.zero(SPECIES);
      DoubleVector high = DoubleVector.zero(SPECIES);
      int row = Workspace.ALIGNED + i * n * LANES;
      for (int k = 0; k < n * LANES; k += LANES) {
        low =
            DoubleVector.fromArray(SPECIES, matrices, row + k)
                .fma(DoubleVector.fromArray(SPECIES, work, from + k), low);
        high =
            DoubleVector.fromArray(SPECIES, matrices, row + k + WIDTH)
                .fma(DoubleVector.fromArray(SPECIES, work, from + k + WIDTH), high);
      }
      low.intoArray(work, to + i * LANES);
      high.intoArray(work, to + i * LANES + WIDTH);
    }
  }

  /** Subtracts from n rows at {@code to} those at {@code from}, times a row of factors. */
  public static void eliminate(double[] matrices, int from, int to, int n, double[] factors) {
    DoubleVector low = DoubleVector.fromArray(SPECIES, factors, 0).neg();
    DoubleVector high = DoubleVector.fromArray(SPECIES, factors, WIDTH).neg();
    for (int k = 0; k < n * LANES; k += LANES) {
      DoubleVector.fromArray(SPECIES, matrices, from + k)
          .fma(low, DoubleVector.fromArray(SPECIES, matrices, to + k))
          .intoArray(matrices, to + k);
      DoubleVector.fromArray(SPECIES, matrices, from + k + WIDTH)
          .fma(high, DoubleVector.fromArray(SPECIES, matrices, to + k + WIDTH))
          .intoArray(matrices, to + k + WIDTH);
    }
  }

  /** Divides each row by 1 + Σ eigenvalue × number, over two or three rows of numbers. */
  public static void damp(double[] work, int at, double[] eigenvalues, double[] numbers) {
    int axes = numbers.length / LANES;
    for (int mode = 0; mode * axes < eigenvalues.length; mode++) {
      for (int half = 0; half < LANES; half += WIDTH) {
        DoubleVector sum = DoubleVector.broadcast(SPECIES, 1);
        for (int axis = 0; axis < axes; axis++) {
          sum =
              DoubleVector.fromArray(SPECIES, numbers, axis * LANES + half)
                  .mul(eigenvalues[mode * axes + axis])
                  .add(sum);
        }
        int i = at + mode * LANES + half;
        DoubleVector.fromArray(SPECIES, work, i).div(sum).intoArray(work, i);
      }
    }
  }

  /** Writes the weighted sum of some rows to one row. */
  public static void weightedSum(double[] work, int from, double[] weights, int to) {
    DoubleVector low = DoubleVector.zero(SPECIES);
    DoubleVector high = DoubleVector.zero(SPECIES);
    for (int row = 0; row < weights.length; row++) {
      DoubleVector weight = DoubleVector.broadcast(SPECIES, weights[row]);
      low = DoubleVector.fromArray(SPECIES, work, from + row * LANES).fma(weight, low);
      high = DoubleVector.fromArray(SPECIES, work, from + row * LANES + WIDTH).fma(weight, high);
    }
    low.intoArray(work, to);
    high.intoArray(work, to + WIDTH);
  }
}
