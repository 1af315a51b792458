package org.pycno.solver.time;

import static org.pycno.solver.state.State.DENSITY;
import static org.pycno.solver.state.State.VELOCITY;

import java.util.Optional;
import org.pycno.solver.kernel.Nodal;
import org.pycno.solver.physics.Stage;
import org.pycno.solver.state.State;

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
        current,
        () -> stages.walls().impose(average.velocity(), time + step, 0.5, current.velocity()))) {
      return Optional.empty();
    }
    State next = stage.anchor();
    next.set(average);
    for (int block : new int[] {DENSITY, VELOCITY}) {
      Nodal.combine(2, average.block(block), -1, current.block(block), next.block(block));
    }
    stages.walls().impose(next.velocity(), time + step);
    next.updateGhosts();
    return Optional.of(next);
  }

  /** None for the step itself, and one for the physical pressure. */
  @Override
  public int levels() {
    return 1;
  }
}
