package org.pycno.solver.time;

import java.util.Optional;
import org.pycno.solver.field.State;
import org.pycno.solver.form.FieldGroup;
import org.pycno.solver.model.Degrees;
import org.pycno.solver.model.Physics;
import org.pycno.solver.model.Problem;
import org.pycno.solver.physics.Stage;
import org.pycno.solver.simd.Nodal;

/**
 * The classical explicit scheme of order 4, with an exact projection at each stage. What the
 * history remembers of a step is the new state, with the pressure of the last stage.
 */
final class RungeKutta implements TimeScheme {
  private static final double[] NODES = {0, 0.5, 0.5, 1};
  private static final double[] WEIGHTS = {1.0 / 6, 1.0 / 3, 1.0 / 3, 1.0 / 6};

  /** The half axes of an ellipse within the scheme's region of stability. */
  private static final double STABLE_FREQUENCY = 2.8;

  private static final double STABLE_DECAY = 2.4;

  /**
   * For each velocity degree, the largest frequency of the linearised equations over {@link
   * CourantLimit#waveRate}, from a Bloch analysis. It is 1.5 times that of plain advection in 1D.
   */
  private static final double[] FASTEST_WAVE = {0, 0, 6.4, 10.5, 16};

  private final Stages stages;
  private final CourantLimit courant;
  private final Problem problem;
  private final double diffusivity;
  private final double inverseWidth;
  private final double fastestWave;

  RungeKutta(Problem problem, Stages stages) {
    this.stages = stages;
    courant = new CourantLimit(stages.domain());
    Physics physics = problem.physics();
    this.problem = problem;
    double nu =
        physics.kinematicViscosity().constantValue().orElseThrow()
            + physics.dynamicViscosity().constantValue().orElseThrow()
                / problem.uniformDensity().orElseThrow();
    // The stress has twice the stiffness of the Laplacian.
    diffusivity =
        physics.tracers().stream()
            .mapToDouble(tracer -> tracer.diffusivity().constantValue().orElseThrow())
            .reduce(2 * nu, Math::max);
    Degrees k = problem.discretization().degrees();
    inverseWidth = 1 / (Math.max(k.velocity(), k.density()) * courant.smallestLength());
    fastestWave = FASTEST_WAVE[Math.max(k.velocity(), k.density())];
  }

  @Override
  public Optional<State> attempt(State current, double time, double step) {
    Stage stage = stages.stage();
    State trial = stage.unknown();
    State next = stage.anchor();
    trial.set(current);
    next.set(current);
    for (int i = 0; i < NODES.length; i++) {
      boolean isLast = i == NODES.length - 1;
      stage.pose(time + NODES[i] * step, 1 / step);
      stages.load().reset();
      State update = stages.solver().explicitUpdate(isLast);
      next.setEvolving(1, next, -WEIGHTS[i], update);
      if (isLast) {
        FieldGroup pressure = FieldGroup.of(next.pressure());
        Nodal.combine(1, pressure, -1, FieldGroup.of(update.pressure()), pressure);
      } else {
        trial.setEvolving(1, current, -NODES[i + 1], update);
      }
    }
    next.updateGhosts();
    trial.set(next);
    return Optional.of(next);
  }

  @Override
  public double stableStep(State current) {
    Physics physics = problem.physics();
    double advection =
        fastestWave
            * (courant.waveRate(current.velocity()) + physics.fastestSettling() * inverseWidth);
    double frequency = Math.hypot(advection + 2 * physics.rotationRate(), buoyancyFrequency());
    double decay =
        diffusivity * stages.solver().stiffness() + stages.surroundings().strongestSponge();
    return 1 / Math.hypot(frequency / STABLE_FREQUENCY, decay / STABLE_DECAY);
  }

  /** That of the sharpest interface which the thinnest cell could hold. */
  private double buoyancyFrequency() {
    double contrast =
        problem.physics().weighty().stream()
            .mapToDouble(
                tracer ->
                    Math.abs(tracer.excessDensity()) * stages.bounds().of(tracer.name()).width())
            .sum();
    return Math.sqrt(
        problem.physics().gravityMagnitude()
            * contrast
            / problem.uniformDensity().orElseThrow()
            * fastestWave
            * inverseWidth);
  }

  @Override
  public int levels() {
    return 1;
  }

  /** The frequency is off by (ωΔt)⁴/120. */
  @Override
  public double radiansPerStep() {
    return 0.5;
  }

  /** The trapezium rule. */
  @Override
  public double meanOverStep(double earlier, double latest) {
    return (earlier + latest) / 2;
  }
}
