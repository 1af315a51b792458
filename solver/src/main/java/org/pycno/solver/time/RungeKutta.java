package org.pycno.solver.time;

import java.util.Optional;
import org.pycno.solver.field.State;
import org.pycno.solver.form.Fields;
import org.pycno.solver.kernel.Nodal;
import org.pycno.solver.model.Physics;
import org.pycno.solver.model.Problem;
import org.pycno.solver.physics.Stage;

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
  private final double diffusivity;
  private final double fastestWave;

  RungeKutta(Problem problem, Stages stages) {
    this.stages = stages;
    courant = new CourantLimit(stages.domain());
    Physics physics = problem.physics();
    diffusivity =
        physics.kinematicViscosity().constantValue().orElseThrow()
            + physics.dynamicViscosity().constantValue().orElseThrow()
                / problem.uniformDensity().orElseThrow();
    fastestWave = FASTEST_WAVE[problem.discretization().degrees().velocity()];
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
        Fields pressure = Fields.of(next.pressure());
        Nodal.combine(1, pressure, -1, Fields.of(update.pressure()), pressure);
      } else {
        trial.setEvolving(1, current, -NODES[i + 1], update);
      }
    }
    next.updateGhosts();
    trial.set(next);
    return Optional.of(next);
  }

  /** The stress has twice the stiffness of the Laplacian. */
  @Override
  public double stableStep(State current) {
    double advection = fastestWave * courant.waveRate(current.velocity());
    double decay = 2 * diffusivity * stages.solver().stiffness();
    return 1 / Math.hypot(advection / STABLE_FREQUENCY, decay / STABLE_DECAY);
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
