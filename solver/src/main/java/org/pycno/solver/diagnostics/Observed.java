package org.pycno.solver.diagnostics;

import org.pycno.solver.domain.Domain;
import org.pycno.solver.field.DensityRange;
import org.pycno.solver.form.Scalar;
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
    FlowEquations equations,
    Stepper stepper,
    DensityRange range) {
  /**
   * The mean of this is taken off the physical pressure: itself, unless a boundary sets its level.
   */
  Scalar pressureLevel() {
    return domain.variables().pressureLevelIsFree() ? equations.physicalPressure() : Scalar.ZERO;
  }
}
