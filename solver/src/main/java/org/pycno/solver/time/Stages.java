package org.pycno.solver.time;

import org.pycno.solver.nonlinear.StageSolver;
import org.pycno.solver.physics.Load;
import org.pycno.solver.physics.Stage;
import org.pycno.solver.state.Domain;
import org.pycno.solver.state.State;
import org.pycno.solver.state.Walls;

/** What a time scheme poses and solves its stages with. */
public record Stages(
    Domain domain, Stage stage, Load load, Walls walls, StageSolver solver, History history) {
  /**
   * Solves the posed stage from a predicted guess, or failing that from the current state, which is
   * the safer guess after a long step. {@code imposeWalls} gives the guess its boundary values.
   */
  boolean predictAndSolve(State current, Runnable imposeWalls) {
    if (history.size() > 2) {
      domain
          .stopwatch()
          .time(
              "prediction",
              () -> new Predictor(domain, history).predict(stage.time(), stage.unknown()));
      imposeWalls.run();
      if (solver.solve()) {
        return true;
      }
    }
    stage.unknown().set(current);
    imposeWalls.run();
    return solver.solve();
  }
}
