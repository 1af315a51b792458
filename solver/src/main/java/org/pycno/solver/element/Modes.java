package org.pycno.solver.element;

import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.CholeskyDecomposition;
import org.hipparchus.linear.EigenDecompositionSymmetric;
import org.hipparchus.linear.LUDecomposition;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;

/**
 * The solutions of A v = λ B v, for symmetric A and positive definite B.
 *
 * @param values the λ, rising
 * @param vectors the v as columns, with vᵀ B v = 1
 */
public record Modes(RealVector values, RealMatrix vectors) {
  public static Modes of(RealMatrix a, RealMatrix b) {
    RealMatrix whitening = whitening(b);
    RealMatrix reduced = whitening.transpose().multiply(a).multiply(whitening);
    EigenDecompositionSymmetric eigen =
        new EigenDecompositionSymmetric(symmetric(reduced), 1e-12, false);
    return new Modes(new ArrayRealVector(eigen.getEigenvalues()), whitening.multiply(eigen.getV()));
  }

  /** A matrix W with Wᵀ B W = I, and so with W Wᵀ the inverse of B. */
  public static RealMatrix whitening(RealMatrix b) {
    RealMatrix factor = new CholeskyDecomposition(symmetric(b), 0, 0).getLT();
    return new LUDecomposition(factor, 0).getSolver().getInverse();
  }

  private static RealMatrix symmetric(RealMatrix nearly) {
    return nearly.add(nearly.transpose()).scalarMultiply(0.5);
  }
}
