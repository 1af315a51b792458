package org.pycno.solver.simd;

import static org.pycno.solver.simd.Simd.SPECIES;
import static org.pycno.solver.simd.Simd.WIDTH;

import java.util.Arrays;
import java.util.List;
import jdk.incubator.vector.DoubleVector;
import org.pycno.solver.form.Field;
import org.pycno.solver.form.FieldGroup;

/** Arithmetic on the nodal values that this rank owns. Ghosts are neither read nor written. */
public final class Nodal {
  /** So many values of a sum stay in the first-level cache while its terms are added. */
  private static final int STRETCH = 2048;

  private Nodal() {}

  /** Sets y to x. */
  public static void copy(FieldGroup x, FieldGroup y) {
    for (int c = 0; c < x.count(); c++) {
      System.arraycopy(x.values(), x.start(c), y.values(), y.start(c), x.space().ownedCount());
    }
  }

  /** Sets z to a x + b y; z may be x or y. */
  public static void combine(double a, FieldGroup x, double b, FieldGroup y, FieldGroup z) {
    for (int c = 0; c < x.count(); c++) {
      combine(
          a,
          x.values(),
          x.start(c),
          b,
          y.values(),
          y.start(c),
          z.values(),
          z.start(c),
          x.space().ownedCount());
    }
  }

  /** The same on n numbers of plain arrays. */
  public static void combine(
      double a, double[] x, int xAt, double b, double[] y, int yAt, double[] z, int zAt, int n) {
    int i = 0;
    for (; i < SPECIES.loopBound(n); i += WIDTH) {
      DoubleVector first = DoubleVector.fromArray(SPECIES, x, xAt + i).mul(a);
      DoubleVector.fromArray(SPECIES, y, yAt + i).mul(b).add(first).intoArray(z, zAt + i);
    }
    for (; i < n; i++) {
      z[zAt + i] = a * x[xAt + i] + b * y[yAt + i];
    }
  }

  /** Sets y to a weighted sum of several terms, of which it may be the first. */
  public static void sum(double[] weights, List<FieldGroup> terms, FieldGroup y) {
    int owned = y.space().ownedCount();
    for (int c = 0; c < y.count(); c++) {
      for (int from = 0; from < owned; from += STRETCH) {
        sum(
            weights,
            terms,
            c,
            from,
            Math.min(STRETCH, owned - from),
            y.values(),
            y.start(c) + from);
      }
    }
  }

  /** This rank's part of the square of such a sum. */
  public static double squareOfSum(double[] weights, List<FieldGroup> terms) {
    int owned = terms.get(0).space().ownedCount();
    double[] part = new double[STRETCH];
    double square = 0;
    for (int c = 0; c < terms.get(0).count(); c++) {
      for (int from = 0; from < owned; from += STRETCH) {
        int count = Math.min(STRETCH, owned - from);
        sum(weights, terms, c, from, count, part, 0);
        square += dot(part, 0, part, 0, count);
      }
    }
    return square;
  }

  private static void sum(
      double[] weights, List<FieldGroup> terms, int c, int from, int n, double[] y, int yAt) {
    FieldGroup first = terms.get(0);
    FieldGroup second = terms.get(1);
    combine(
        weights[0],
        first.values(),
        first.start(c) + from,
        weights[1],
        second.values(),
        second.start(c) + from,
        y,
        yAt,
        n);
    for (int i = 2; i < weights.length; i++) {
      combine(
          weights[i], terms.get(i).values(), terms.get(i).start(c) + from, 1, y, yAt, y, yAt, n);
    }
  }

  /** Adds a x to y. This alone covers the ghosts too. */
  public static void addWithGhosts(double a, Field x, Field y) {
    combine(
        a,
        x.values(),
        x.offset(),
        1,
        y.values(),
        y.offset(),
        y.values(),
        y.offset(),
        x.space().localCount());
  }

  /** Sets y to a x; y may be x. */
  public static void scale(double a, FieldGroup x, FieldGroup y) {
    combine(a, x, 0, x, y);
  }

  /** Sets each component of y to that of x times a factor for each node; y may be x. */
  public static void multiply(double[] factors, FieldGroup x, FieldGroup y) {
    for (int c = 0; c < x.count(); c++) {
      multiply(factors, x.values(), x.start(c), y.values(), y.start(c), x.space().ownedCount());
    }
  }

  private static void multiply(double[] factors, double[] x, int xAt, double[] y, int yAt, int n) {
    int i = 0;
    for (; i < SPECIES.loopBound(n); i += WIDTH) {
      DoubleVector.fromArray(SPECIES, x, xAt + i)
          .mul(DoubleVector.fromArray(SPECIES, factors, i))
          .intoArray(y, yAt + i);
    }
    for (; i < n; i++) {
      y[yAt + i] = x[xAt + i] * factors[i];
    }
  }

  /** Sets z, node by node, to the sum over the components of x y. */
  public static void contract(FieldGroup x, FieldGroup y, Field z) {
    int n = x.space().ownedCount();
    double[] sums = z.values();
    Arrays.fill(sums, z.offset(), z.offset() + n, 0);
    for (int c = 0; c < x.count(); c++) {
      addProducts(x.values(), x.start(c), y.values(), y.start(c), sums, z.offset(), n);
    }
  }

  private static void addProducts(
      double[] x, int xAt, double[] y, int yAt, double[] z, int zAt, int n) {
    for (int i = 0; i < n; i++) {
      z[zAt + i] += x[xAt + i] * y[yAt + i];
    }
  }

  /** Subtracts the plain mean of the nodal values. Collective. */
  public static void removeMean(Field x) {
    double mean = x.space().mesh().communicator().sum(sum(x)) / (double) x.space().globalCount();
    double[] values = x.values();
    for (int i = x.offset(); i < x.offset() + x.space().ownedCount(); i++) {
      values[i] -= mean;
    }
  }

  /** This rank's part of the sum of x. */
  public static double sum(Field x) {
    return Arrays.stream(x.values(), x.offset(), x.offset() + x.space().ownedCount()).sum();
  }

  /** This rank's part of the sum of x y. */
  public static double dot(FieldGroup x, FieldGroup y) {
    double sum = 0;
    for (int c = 0; c < x.count(); c++) {
      sum += dot(x.values(), x.start(c), y.values(), y.start(c), x.space().ownedCount());
    }
    return sum;
  }

  private static double dot(double[] x, int xAt, double[] y, int yAt, int n) {
    DoubleVector sums = DoubleVector.zero(SPECIES);
    int i = 0;
    for (; i < SPECIES.loopBound(n); i += WIDTH) {
      sums =
          DoubleVector.fromArray(SPECIES, x, xAt + i)
              .fma(DoubleVector.fromArray(SPECIES, y, yAt + i), sums);
    }
    // Not reduceLanes, whose order of summation changes when the JIT compiler steps in.
    double sum = 0;
    for (double lane : sums.toArray()) {
      sum += lane;
    }
    for (; i < n; i++) {
      sum += x[xAt + i] * y[yAt + i];
    }
    return sum;
  }
}
