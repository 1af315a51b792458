package org.pycno.solver.precondition;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.hipparchus.linear.EigenDecompositionSymmetric;
import org.pycno.partition.mpi.Communicator;
import org.pycno.solver.form.FieldGroup;
import org.pycno.solver.simd.Nodal;

/**
 * Chebyshev iteration for A x = b, written as Richardson steps at the polynomial's roots. That form
 * needs no search direction, and is stable for the few steps taken here. It takes no reductions.
 */
final class Chebyshev {
  private static final int LANCZOS_STEPS = 8;

  /** So few Lanczos steps fall a little short of the largest eigenvalue. */
  private static final double MARGIN = 1.03;

  private final Operator matrix;
  private final Operator preconditioner;
  private final Scratch scratch;

  /** The preconditioner may overwrite its input. */
  Chebyshev(Operator matrix, Operator preconditioner, Scratch scratch) {
    this.matrix = matrix;
    this.preconditioner = preconditioner;
    this.scratch = scratch;
  }

  /** The roots of the polynomial that is smallest on an interval. */
  static double[] roots(int steps, double low, double high) {
    double[] roots = new double[steps];
    for (int k = 0; k < steps; k++) {
      roots[k] = (high + low) / 2 + (high - low) / 2 * Math.cos(Math.PI * (k + 0.5) / steps);
    }
    return roots;
  }

  /** Starts from zero. */
  void solve(double[] roots, FieldGroup b, FieldGroup x) {
    try (Scratch.Loan loan = scratch.borrow()) {
      FieldGroup defect = loan.like(b);
      Nodal.scale(1 / roots[0], b, defect);
      preconditioner.apply(defect, x);
    }
    for (int k = 1; k < roots.length; k++) {
      step(roots[k], b, x);
    }
  }

  private void step(double root, FieldGroup b, FieldGroup x) {
    try (Scratch.Loan loan = scratch.borrow()) {
      FieldGroup defect = loan.like(b);
      FieldGroup correction = loan.like(b);
      matrix.apply(x, defect);
      Nodal.combine(1, b, -1, defect, defect);
      preconditioner.apply(defect, correction);
      Nodal.combine(1, x, 1 / root, correction, x);
    }
  }

  /**
   * Estimates the preconditioned matrix's largest eigenvalue, from the coefficients of conjugate
   * gradients on a random right-hand side of this shape.
   */
  double largestEigenvalue(FieldGroup shape) {
    try (Scratch.Loan loan = scratch.borrow()) {
      return lanczos(loan.like(shape), loan.like(shape), loan.like(shape), loan.like(shape));
    }
  }

  private double lanczos(
      FieldGroup residual, FieldGroup direction, FieldGroup defect, FieldGroup correction) {
    Communicator ranks = residual.space().mesh().communicator();
    SplittableRandom random = new SplittableRandom(ranks.rank());
    for (int i = residual.offset(); i < residual.start(residual.count()); i++) {
      residual.values()[i] = random.nextDouble(-1, 1);
    }
    direction.clear();
    double[] diagonal = new double[LANCZOS_STEPS];
    double[] offDiagonal = new double[LANCZOS_STEPS];
    double first = 0;
    double previous = 1;
    double alpha = 1;
    int size = 0;
    for (; size < LANCZOS_STEPS; size++) {
      Nodal.copy(residual, defect);
      preconditioner.apply(defect, correction);
      double product = ranks.sum(Nodal.dot(residual, correction));
      first = size == 0 ? product : first;
      if (!(product > 1e-20 * first)) {
        break;
      }
      double beta = size == 0 ? 0 : product / previous;
      Nodal.combine(1, correction, beta, direction, direction);
      matrix.apply(direction, defect);
      offDiagonal[size] = Math.sqrt(beta) / alpha;
      diagonal[size] = beta / alpha;
      alpha = product / ranks.sum(Nodal.dot(direction, defect));
      diagonal[size] += 1 / alpha;
      Nodal.combine(1, residual, -alpha, defect, residual);
      previous = product;
    }
    return size == 0
        ? 1
        : MARGIN
            * new EigenDecompositionSymmetric(
                    Arrays.copyOf(diagonal, size), Arrays.copyOfRange(offDiagonal, 1, size))
                .getEigenvalue(0);
  }
}
