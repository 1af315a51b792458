package org.pycno.solver.implicit;

import org.pycno.solver.constraint.Constraints;
import org.pycno.solver.field.State;
import org.pycno.solver.nonlinear.StageSolver;
import org.pycno.solver.physics.Stage;

/**
 * Starts BDF without lowering its order: crosses the step in 1, 2, … backward-Euler substeps and
 * extrapolates to a substep of zero. With {@code order} crossings the local error is of order + 1.
 */
record ExtrapolatedEuler(
    Stage stage, StageEquations equations, Constraints constraints, StageSolver solver, int order) {

  /**
   * Leaves the new state in the stage's unknown, and says whether that worked. {@code sum} is
   * overwritten, and {@code slope} is a guess at the time derivative.
   */
  boolean attempt(State current, double time, double step, State sum, State slope) {
    State x = stage.unknown();

    sum.clear();
    x.set(current);
    for (int substeps = 1; substeps <= order; substeps++) {
      // The pressure and θ of the last crossing stay, as the better guess.
      x.setEvolving(1, current, 0, current);
      x.updateGhosts();
      for (int i = 1; i <= substeps; i++) {
        if (!substep(time + step * i / substeps, step / substeps, slope)) {
          return false;
        }
      }
      sum.set(1, sum, weight(substeps), x);
    }
    x.set(sum);
    constraints.impose(x, time + step);
    x.updateGhosts();
    return true;
  }

  /** Advances the stage's unknown, guessing that it changes as it did in the substep before. */
  private boolean substep(double end, double length, State slope) {

    State x = stage.unknown();

    equations.pose(end, 1 / length);
    stage.anchor().set(x);

    equations.addLevel(stage.anchor(), -1 / length);
    x.setEvolving(1, x, length, slope);
    constraints.impose(x, end);
    boolean solved = solver.solve();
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
