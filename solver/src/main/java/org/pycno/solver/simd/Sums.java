package org.pycno.solver.simd;

import static org.pycno.solver.simd.Simd.LANES;

import java.util.Arrays;

/** Sums by Kahan's method: over millions of cells a plain sum would drift more than the scheme. */
public final class Sums {
  private final double[] values;
  private final double[] lostDigits;

  public Sums(int count) {
    values = new double[count];
    lostDigits = new double[count];
  }

  public void clear() {
    Arrays.fill(values, 0);
    Arrays.fill(lostDigits, 0);
  }

  /** Adds a row of the work array to sum i. */
  public void add(int i, double[] work, int row) {
    double term = -lostDigits[i];
    for (int lane = 0; lane < LANES; lane++) {
      term += work[row + lane];
    }
    double sum = values[i] + term;
    lostDigits[i] = (sum - values[i]) - term;
    values[i] = sum;
  }

  public double[] values() {
    return values;
  }
}
