package org.pycno.solver.diagnostics;

import org.pycno.solver.model.Problem;
import org.pycno.solver.physics.FlowEquations;
import org.pycno.solver.physics.Stage;
import org.pycno.solver.state.DensityRange;
import org.pycno.solver.state.Domain;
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
    DensityRange range) {}
