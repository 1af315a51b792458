package org.pycno.solver.implicit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.DecompositionSolver;
import org.hipparchus.linear.LUDecomposition;
import org.hipparchus.linear.MatrixUtils;
import org.pycno.solver.domain.Domain;
import org.pycno.solver.form.Expr;
import org.pycno.solver.form.Vector;
import org.pycno.solver.form.WeakForm;
import org.pycno.solver.kernel.Kernel;
import org.pycno.solver.physics.ExtendedDivergence;
import org.pycno.solver.physics.Flow;

/**
 * The force λ ρ (u − Ru) of {@code conserve = "both"}, where Ru is the ρ-weighted projection of u
 * onto the rigid motions. It has no resultant and no torque, and its work cancels the energy defect
 * E:
 *
 * <pre>λ = −E / (ρ (u − Ru), u − Ru)</pre>
 */
final class EnergyMultiplier {
  /** Below this share of the kinetic energy, u − Ru is taken for round-off. */
  private static final double NEGLIGIBLE = 1e-10;

  private final Domain domain;
  private final Flow flow;
  private final List<Vector> modes;
  private final Kernel moments;
  private final double[] amplitudes;
  private double lambda;

  EnergyMultiplier(Domain domain, Flow flow, ExtendedDivergence divergence, Expr defect) {
    this.domain = domain;
    this.flow = flow;
    modes = rigidMotions(domain);
    amplitudes = new double[modes.size()];
    WeakForm form = new WeakForm();
    divergence.integrate(form, defect);
    form.integrate(flow.rho().times(flow.speedSquared()));
    for (Vector mode : modes) {
      form.integrate(flow.rho().times(mode.dot(flow.u())));
      modes.forEach(other -> form.integrate(flow.rho().times(mode.dot(other))));
    }
    moments = domain.compile(form);
  }

  /**
   * Rotations are about the middle and of unit size, which keeps their Gram matrix well
   * conditioned.
   */
  private static List<Vector> rigidMotions(Domain domain) {
    int dimension = domain.dimension();
    Vector middle =
        Vector.of(dimension, i -> Expr.of((domain.mesh().min()[i] + domain.mesh().max()[i]) / 2));
    Vector x = Vector.position(dimension).minus(middle).times(1 / domain.diameter());
    List<Vector> modes = new ArrayList<>();
    for (int i = 0; i < dimension; i++) {
      modes.add(Vector.unit(dimension, i));
      for (int k = 0; k < i; k++) {
        modes.add(
            Vector.unit(dimension, i)
                .times(x.get(k))
                .minus(Vector.unit(dimension, k).times(x.get(i))));
      }
    }
    return modes;
  }

  Vector force() {
    Vector deformation = flow.u();
    for (int i = 0; i < modes.size(); i++) {
      int mode = i;
      deformation = deformation.minus(new Expr.Uniform(() -> amplitudes[mode]).times(modes.get(i)));
    }
    return new Expr.Uniform(() -> lambda).times(flow.rho()).times(deformation);
  }

  /** Sets Ru and λ from the stage's unknown. Collective. */
  void update() {
    double[] sums = moments.evaluate();
    domain.communicator().sum(sums);
    int n = modes.size();
    ArrayRealVector momenta = new ArrayRealVector(n);
    double[][] gram = new double[n][];
    for (int i = 0; i < n; i++) {
      int row = 2 + i * (n + 1);
      momenta.setEntry(i, sums[row]);
      gram[i] = Arrays.copyOfRange(sums, row + 1, row + 1 + n);
    }
    DecompositionSolver solver =
        new LUDecomposition(MatrixUtils.createRealMatrix(gram), Double.MIN_NORMAL).getSolver();
    lambda = 0;
    if (solver.isNonSingular()) {
      System.arraycopy(solver.solve(momenta).toArray(), 0, amplitudes, 0, n);
      double deformation = sums[1] - momenta.dotProduct(new ArrayRealVector(amplitudes));
      lambda = deformation > NEGLIGIBLE * sums[1] ? -sums[0] / deformation : 0;
    }
  }
}
