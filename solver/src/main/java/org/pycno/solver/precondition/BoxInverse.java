package org.pycno.solver.precondition;

import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.linear.RealMatrix;
import org.pycno.solver.domain.Domain;
import org.pycno.solver.form.Fields;
import org.pycno.solver.kernel.Pencils;
import org.pycno.solver.model.Degrees;

/**
 * The exact inverse of the time derivative and the divergence constraint, for a uniform density on
 * a box of bricks. In products of {@link AxisModes} each mode is a system of its own:
 *
 * <pre>ρ rate u − k p = r,      k·u = c</pre>
 */
public final class BoxInverse implements Preconditioner {
  private final Preconditioners shared;
  private final int dimension;
  private final double rho;
  private final Pencils pencils;
  private final Pencils.Transform velocity;
  private final Pencils.Transform pressure;
  private final double[][] wavenumbers;
  private final double stiffness;

  /** Collective. */
  BoxInverse(Preconditioners shared) {
    this.shared = shared;
    Domain domain = shared.domain;
    dimension = domain.dimension();
    rho = domain.variables().uniformDensity().orElseThrow();
    Degrees k = domain.discretization().degrees();
    List<BoxAxis> axes =
        IntStream.range(0, dimension).mapToObj(axis -> new BoxAxis(domain, axis)).toList();
    List<AxisModes> modes =
        axes.stream().map(axis -> AxisModes.of(axis, k.velocity(), k.pressure())).toList();
    wavenumbers = modes.stream().map(AxisModes::wavenumbers).toArray(double[][]::new);
    pencils = new Pencils(domain.velocitySpace(), dimension + 1);
    velocity =
        pencils.transform(
            domain.velocitySpace(),
            0,
            IntStream.range(0, dimension).mapToObj(component -> bases(modes, component)).toList());
    pressure =
        pencils.transform(
            domain.pressureSpace(),
            dimension,
            List.of(modes.stream().map(AxisModes::pressure).toList()));
    int degree = Math.max(k.velocity(), k.density());
    stiffness = axes.stream().mapToDouble(axis -> axis.stiffest(degree)).sum();
  }

  private static List<RealMatrix> bases(List<AxisModes> modes, int component) {
    return IntStream.range(0, modes.size())
        .mapToObj(axis -> axis == component ? modes.get(axis).along() : modes.get(axis).across())
        .toList();
  }

  /** An upper bound on the eigenvalues of minus the Laplacian. */
  public double stiffness() {
    return stiffness;
  }

  @Override
  public void prepare() {}

  @Override
  public void renew() {}

  @Override
  public void apply() {
    velocity.analyse(shared.residual.velocity());
    pressure.analyse(Fields.of(shared.residual.pressure()));
    pencils.forEachMode(dimension + 1, this::solve);
    velocity.synthesise(shared.update.velocity());
    pressure.synthesise(Fields.of(shared.update.pressure()));
  }

  /**
   * The same for a velocity that is already free of divergence, and without the pressure's update.
   */
  public void applyToVelocity() {
    velocity.analyse(shared.residual.velocity());
    pencils.forEachMode(dimension, this::solve);
    velocity.synthesise(shared.update.velocity());
  }

  private void solve(int[] numbers, double[] mode) {
    double inertia = rho * shared.stage.rate();
    double square = 0;
    double defect = mode.length > dimension ? inertia * mode[dimension] : 0;
    boolean meetsPressure = true;
    for (int axis = 0; axis < dimension && meetsPressure; axis++) {
      meetsPressure = numbers[axis] < wavenumbers[axis].length;
      double k = meetsPressure ? wavenumbers[axis][numbers[axis]] : 0;
      square += k * k;
      defect -= k * mode[axis];
    }
    double p = meetsPressure && square > 0 ? defect / square : 0;
    double mobility = 1 / inertia;
    for (int axis = 0; axis < dimension; axis++) {
      mode[axis] =
          mobility
              * (meetsPressure ? mode[axis] + wavenumbers[axis][numbers[axis]] * p : mode[axis]);
    }
    if (mode.length > dimension) {
      mode[dimension] = p;
    }
  }

  @Override
  public void close() {}
}
