package org.pycno.solver.diagnostics;

import java.util.Optional;
import org.pycno.solver.constraint.Constraints;
import org.pycno.solver.domain.Domain;
import org.pycno.solver.field.Bounds;
import org.pycno.solver.form.Expr;
import org.pycno.solver.limiter.BoundedTransport;
import org.pycno.solver.model.Problem;
import org.pycno.solver.physics.FlowEquations;
import org.pycno.solver.physics.Stage;
import org.pycno.solver.time.Stepper;

/**
 * The parts of a simulation that diagnostics read. Between steps the stage holds the last solution.
 */
public record Observed(
    Domain domain,
    Problem problem,
    Stage stage,
    Constraints constraints,
    FlowEquations equations,
    Stepper stepper,
    Bounds bounds,
    Optional<BoundedTransport> limiter) {
  /**
   * The mean of this is taken off the physical pressure: itself, unless a boundary sets its level.
   */
  Expr pressureLevel() {
    return domain.variables().pressureLevelIsFree() ? equations.physicalPressure() : Expr.ZERO;
  }
}
