package org.pycno.solver.explicit;

import org.jspecify.annotations.Nullable;
import org.pycno.solver.box.BoxProjection;
import org.pycno.solver.domain.Domain;
import org.pycno.solver.field.Range;
import org.pycno.solver.field.State;
import org.pycno.solver.form.Expr;
import org.pycno.solver.form.Field;
import org.pycno.solver.form.FieldGroup;
import org.pycno.solver.form.WeakForm;
import org.pycno.solver.kernel.Kernel;
import org.pycno.solver.petsc.ConjugateGradients;
import org.pycno.solver.simd.Nodal;

/**
 * Finds the vector field a and the pressure π with (ρ a, v) − (π, div v) = load and a given
 * divergence. The box solves that exactly for a uniform ρ₀. With the rest of the density, (ρ − ρ₀)
 * a, taken from a guess, that is one sweep, and every sweep gives the right divergence. Conjugate
 * gradients remove what error is left. Every method is collective.
 */
final class WeightedProjection implements AutoCloseable {
  /**
   * The residual keeps a gradient that the sweeps ignore, and whose round-off stalls the iteration
   * at about 1e-8.
   */
  private static final double REDUCTION_PER_ROUND = 1e-6;

  private static final int MOST_ROUNDS = 5;
  private static final int MOST_STEPS = 1000;

  /** What the root mean square of an error may be: so much, and so much of the solution's own. */
  record Tolerance(double absolute, double relative) {}

  private final Domain domain;
  private final BoxProjection box;

  /** What the latest sweep changed, or the direction of conjugate gradients. */
  private final FieldGroup change;

  private final FieldGroup image;
  private final Field pressureChange;
  private final Kernel mass;
  private @Nullable ConjugateGradients krylov;
  private double uniform;

  /** The most that a sweep leaves of an error: (ρmax − ρmin)/(ρmax + ρmin). */
  private double contraction;

  private double offset;
  private boolean endedOnSweep;
  private long sweeps;

  WeightedProjection(Domain domain, Expr rho) {
    this.domain = domain;
    box = new BoxProjection(domain);
    int components = domain.variables().uniformDensity().isPresent() ? 0 : domain.dimension();
    change = FieldGroup.in(domain.velocitySpace(), components);
    image = FieldGroup.in(domain.velocitySpace(), components);
    pressureChange = Field.in(domain.pressureSpace());
    mass =
        domain.compile(
            new WeakForm()
                .add(image, rho.minus(new Expr.Uniform(() -> offset)).times(change.value())));
  }

  /** Takes ρ₀ from the middle of the density's range. */
  void centreOn(Range density) {
    uniform = density.middle();
    contraction = Math.min(0.999, density.width() / (2 * uniform));
  }

  /** ρ₀, for use in a form. */
  Expr uniformDensity() {
    return new Expr.Uniform(() -> uniform);
  }

  long sweeps() {
    return sweeps;
  }

  /**
   * Solves, and says whether that worked.
   *
   * @param residual minus the load, plus ((ρ − ρ₀) a, v) for the guess. Its pressure's part is the
   *     divergence that a must cancel, if {@code hasDivergence}. It is overwritten
   * @param a the guess, and then the solution. Both are zero wherever the velocity is held
   * @param pressure what π is added to
   * @param tolerance for the error in a
   */
  boolean solve(
      State residual, boolean hasDivergence, FieldGroup a, Field pressure, Tolerance tolerance) {
    if (!isUniform()) {
      Nodal.copy(a, change);
    }
    sweep(-uniform, residual.velocity(), hasDivergence ? residual.pressure() : null, a);
    addPressureChange(pressure);
    if (isUniform()) {
      return true;
    }
    Nodal.combine(1, a, -1, change, change);
    // The error after a sweep is at most q/(1 − q) times its change, for the contraction q.
    double allowed =
        tolerance.absolute * Math.sqrt((double) a.space().globalCount())
            + tolerance.relative * norm(a);
    double smallEnough = allowed * (1 - contraction) / contraction;
    for (int round = 0; ; round++) {
      double size = norm(change);

      if (contraction == 0 || size <= smallEnough) {
        return true;
      }
      if (round == MOST_ROUNDS || !Double.isFinite(size)) {
        return false;
      }
      // The residual that a sweep leaves is ((ρ − ρ₀) × its change, v).
      multiply(uniform);
      if (round == 0 && contraction * size <= smallEnough) {
        sweep(-uniform, image, null, change);
      } else if (!iterate(a, smallEnough)) {
        return false;
      }
      Nodal.combine(1, a, 1, change, a);
      addPressureChange(pressure);
    }
  }

  private double norm(FieldGroup x) {
    return Math.sqrt(domain.communicator().sum(Nodal.dot(x, x)));
  }

  private boolean isUniform() {
    return change.count() == 0;
  }

  /**
   * Improves a by conjugate gradients. They end with a sweep of their last residual, which is left
   * as the change.
   */
  private boolean iterate(FieldGroup a, double smallEnough) {
    krylov()
        .solve(REDUCTION_PER_ROUND, smallEnough, MOST_STEPS, image::writeOwned, image::readOwned);
    Nodal.combine(1, a, -1, image, a);
    Nodal.scale(-1, change, change);
    return endedOnSweep;
  }

  private void addPressureChange(Field pressure) {
    Nodal.combine(
        1, FieldGroup.of(pressure), -1, FieldGroup.of(pressureChange), FieldGroup.of(pressure));
  }

  private ConjugateGradients krylov() {
    if (krylov == null) {
      krylov =
          new ConjugateGradients(
              change.count() * change.space().ownedCount(),
              "acceleration_",
              (direction, product) -> {
                change.readOwned(direction);
                multiply(0);
                image.writeOwned(product);
              },
              (defect, correction) -> {
                image.readOwned(defect);
                sweep(uniform, image, null, change);
                change.writeOwned(correction);
              });
    }
    return krylov;
  }

  /** Sets the image to ((ρ − less) × change, v). */
  private void multiply(double less) {
    offset = less;
    endedOnSweep = false;
    domain.stopwatch().time("inertia", () -> mass.apply(change, image));
  }

  private void sweep(
      double inertia, FieldGroup load, @Nullable Field cancelled, FieldGroup result) {
    if (cancelled != null) {
      Nodal.scale(-1, FieldGroup.of(cancelled), FieldGroup.of(cancelled));
    }
    domain
        .stopwatch()
        .time("projection", () -> box.solve(inertia, load, cancelled, result, pressureChange));
    endedOnSweep = true;
    sweeps++;
  }

  @Override
  public void close() {
    if (krylov != null) {
      krylov.close();
    }
  }
}
