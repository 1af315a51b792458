package org.pycno.solver.time;

import org.pycno.solver.constraint.Constraints;
import org.pycno.solver.domain.Domain;
import org.pycno.solver.field.Bounds;
import org.pycno.solver.field.State;
import org.pycno.solver.nonlinear.StageSolver;
import org.pycno.solver.physics.Load;
import org.pycno.solver.physics.Stage;
import org.pycno.solver.physics.Surroundings;

/** What a time scheme poses and solves its stages with. */
public record Stages(
    Domain domain,
    Stage stage,
    Load load,
    Constraints constraints,
    StageSolver solver,
    History history,
    Bounds bounds,
    Surroundings surroundings) {
  /**
   * Solves the posed stage from a predicted guess, or failing that from the current state, which is
   * the safer guess after a long step. {@code impose} gives the guess its boundary values.
   */
  boolean predictAndSolve(State current, Runnable impose) {
    if (history.size() > 2) {
      domain
          .stopwatch()
          .time(
              "prediction",
              () -> new Predictor(domain, history).predict(stage.time(), stage.unknown()));
      impose.run();
      if (solver.solve()) {
        return true;
      }
    }
    stage.unknown().set(current);
    impose.run();
    return solver.solve();
  }
}
