package org.pycno.solver.simd;

import static org.pycno.solver.simd.Simd.SPECIES;
import static org.pycno.solver.simd.Simd.WIDTH;

import jdk.incubator.vector.DoubleVector;

/** Fused multiply-adds on registers alone: the most arithmetic that this JVM gets from a core. */
public final class FmaPeak implements Runnable {
  private static final int CHAINS = 12;
  private static final int LENGTH = 500;
  private static final int CALLS = 2000;

  /** The floating-point operations in one {@link #run}. */
  public static final double FLOPS = 2.0 * WIDTH * CHAINS * LENGTH * CALLS;

  private final double[] sums = new double[CHAINS * WIDTH];

  @Override
  public void run() {
    for (int call = 0; call < CALLS; call++) {
      spin(sums);
    }
  }

  private static void spin(double[] sums) {
    DoubleVector x = DoubleVector.broadcast(SPECIES, 1e-9);
    DoubleVector a = DoubleVector.fromArray(SPECIES, sums, 0);
    DoubleVector b = DoubleVector.fromArray(SPECIES, sums, WIDTH);
    DoubleVector c = DoubleVector.fromArray(SPECIES, sums, 2 * WIDTH);
    DoubleVector d = DoubleVector.fromArray(SPECIES, sums, 3 * WIDTH);
    DoubleVector e = DoubleVector.fromArray(SPECIES, sums, 4 * WIDTH);
    DoubleVector f = DoubleVector.fromArray(SPECIES, sums, 5 * WIDTH);
    DoubleVector g = DoubleVector.fromArray(SPECIES, sums, 6 * WIDTH);
    DoubleVector h = DoubleVector.fromArray(SPECIES, sums, 7 * WIDTH);
    DoubleVector i = DoubleVector.fromArray(SPECIES, sums, 8 * WIDTH);
    DoubleVector j = DoubleVector.fromArray(SPECIES, sums, 9 * WIDTH);
    DoubleVector k = DoubleVector.fromArray(SPECIES, sums, 10 * WIDTH);
    DoubleVector l = DoubleVector.fromArray(SPECIES, sums, 11 * WIDTH);
    for (int step = 0; step < LENGTH; step++) {
      a = x.fma(x, a);
      b = x.fma(x, b);
      c = x.fma(x, c);
      d = x.fma(x, d);
      e = x.fma(x, e);
      f = x.fma(x, f);
      g = x.fma(x, g);
      h = x.fma(x, h);
      i = x.fma(x, i);
      j = x.fma(x, j);
      k = x.fma(x, k);
      l = x.fma(x, l);
    }
    a.intoArray(sums, 0);
    b.intoArray(sums, WIDTH);
    c.intoArray(sums, 2 * WIDTH);
    d.intoArray(sums, 3 * WIDTH);
    e.intoArray(sums, 4 * WIDTH);
    f.intoArray(sums, 5 * WIDTH);
    g.intoArray(sums, 6 * WIDTH);
    h.intoArray(sums, 7 * WIDTH);
    i.intoArray(sums, 8 * WIDTH);
    j.intoArray(sums, 9 * WIDTH);
    k.intoArray(sums, 10 * WIDTH);
    l.intoArray(sums, 11 * WIDTH);
  }
}
