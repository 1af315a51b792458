package org.pycno.solver.time;

import java.util.Optional;
import org.pycno.solver.field.State;
import org.pycno.solver.physics.Stage;

/**
 * Starts BDF without lowering its order: crosses the step in 1, 2, … backward-Euler substeps and
 * extrapolates to a substep of zero. With {@code order} crossings the local error is of order + 1.
 */
record ExtrapolatedEuler(Stages stages, int order) {

  /** As {@link TimeScheme#attempt}. */
  Optional<State> attempt(State current, double time, double step) {
    State x = stages.stage().unknown();
    State sum = stages.history().unused(1);
    sum.clear();
    x.set(current);
    for (int substeps = 1; substeps <= order; substeps++) {
      // The pressure and θ of the last crossing stay, as the better guess.
      x.setEvolving(1, current, 0, current);
      x.updateGhosts();
      for (int i = 1; i <= substeps; i++) {
        if (!substep(time + step * i / substeps, step / substeps)) {
          return Optional.empty();
        }
      }
      sum.set(1, sum, weight(substeps), x);
    }
    x.set(sum);
    stages.constraints().impose(x, time + step);
    x.updateGhosts();
    return Optional.of(x);
  }

  /** Advances the stage's unknown, guessing that it changes as it did in the substep before. */
  private boolean substep(double end, double length) {
    Stage stage = stages.stage();
    State x = stage.unknown();
    State slope = stages.history().unused(0);
    stage.pose(end, 1 / length);
    stage.anchor().set(x);
    stages.load().reset();
    stages.load().addLevel(stage.anchor(), -1 / length);
    x.setEvolving(1, x, length, slope);
    stages.constraints().impose(x, end);
    boolean solved = stages.solver().solve();
    if (solved) {
      slope.set(1 / length, x, -1 / length, stage.anchor());
    }
    return solved;
  }

  private double weight(int substeps) {
    double weight = 1;
    for (int other = 1; other <= order; other++) {
      weight *= other == substeps ? 1 : substeps / (double) (substeps - other);
    }
    return weight;
  }
}
