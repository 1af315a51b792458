package org.pycno.solver.time;

import java.util.Optional;
import org.pycno.solver.field.State;
import org.pycno.solver.physics.Stage;

/** Backward differences with variable steps, fully implicit. Its stage is the new state. */
record Bdf(Stages stages, int levels) implements TimeScheme {
  @Override
  public Optional<State> attempt(State current, double time, double step) {
    History history = stages.history();
    if (history.size() < levels) {
      return new ExtrapolatedEuler(stages, Math.min(levels, 3)).attempt(current, time, step);
    }
    double[] times = new double[levels + 1];
    times[0] = time + step;
    for (int age = 0; age < levels; age++) {
      times[age + 1] = history.time(age);
    }
    double[] weights = derivativeWeights(times);
    Stage stage = stages.stage();
    stage.pose(times[0], weights[0]);
    stages.load().reset();
    stage.anchor().clear();
    for (int age = 0; age < levels; age++) {
      stage.anchor().set(1, stage.anchor(), -weights[age + 1] / weights[0], history.level(age));
      stages.load().addLevel(history.level(age), weights[age + 1]);
    }
    stage.anchor().updateGhosts();
    boolean solved =
        stages.predictAndSolve(
            current, () -> stages.constraints().impose(stage.unknown(), times[0]));
    return solved ? Optional.of(stage.unknown()) : Optional.empty();
  }

  /**
   * BDF2's frequency is off by (ωΔt)²/3, and it and BDF3 are off in amplitude by (ωΔt)⁴/4 a step.
   */
  @Override
  public double radiansPerStep() {
    return levels < 4 ? 0.08 : 0.19;
  }

  /** The trapezium rule. */
  @Override
  public double meanOverStep(double earlier, double latest) {
    return (earlier + latest) / 2;
  }

  /** The derivative at the first time of the polynomial through values at all of them. */
  static double[] derivativeWeights(double[] times) {
    double[] weights = new double[times.length];
    for (int j = 1; j < times.length; j++) {
      weights[j] = 1 / (times[j] - times[0]);
      for (int k = 1; k < times.length; k++) {
        weights[j] *= k == j ? 1 : (times[0] - times[k]) / (times[j] - times[k]);
      }
      weights[0] -= weights[j];
    }
    return weights;
  }
}
