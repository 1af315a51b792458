package org.pycno.solver.time;

import java.util.Optional;
import org.pycno.solver.field.State;
import org.pycno.solver.physics.Stage;
import org.pycno.solver.state.StateReader;
import org.pycno.solver.state.StateWriter;

/** The conservative scheme. Its stage is the average of old and new, and P and θ belong to that. */
record CrankNicolson(Stages stages) implements TimeScheme {
  @Override
  public Optional<State> attempt(State current, double time, double step) {
    Stage stage = stages.stage();
    State average = stage.unknown();
    stage.pose(time + step / 2, 2 / step);
    stage.anchor().set(current);
    stages.load().reset();
    if (!stages.predictAndSolve(
        current, () -> stages.constraints().impose(average, time + step, 0.5, current))) {
      return Optional.empty();
    }
    State next = stages.solver().spare();
    next.set(average);
    next.setEvolving(2, average, -1, current);
    stages.constraints().impose(next, time + step);
    next.updateGhosts();
    return Optional.of(next);
  }

  /** None for the step itself, and one for the physical pressure. */
  @Override
  public int levels() {
    return 1;
  }

  /** The frequency is too low by (ωΔt)²/12. */
  @Override
  public double radiansPerStep() {
    return 0.19;
  }

  /** The midpoint rule. */
  @Override
  public double meanOverStep(double earlier, double latest) {
    return latest;
  }

  @Override
  public void save(State current, StateWriter out) {
    current.save("current", out);
  }

  @Override
  public void restore(State current, State newest, StateReader in) {
    current.restore("current", in);
  }
}
