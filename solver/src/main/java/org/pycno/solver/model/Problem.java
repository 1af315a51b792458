package org.pycno.solver.model;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * Everything that defines a run, apart from the mesh and the output.
 *
 * @param walls a condition for each of the mesh's boundary names
 */
public record Problem(
    Physics physics,
    Discretization discretization,
    InitialState initial,
    Map<String, Wall> walls,
    TimeStepping time,
    SolverSettings solver,
    ExactSolution exact,
    Diagnostics diagnostics) {

  public Problem {
    // Map.copyOf would iterate in an order that differs between ranks.
    walls = Collections.unmodifiableMap(new LinkedHashMap<>(walls));
  }

  /** Returns the same problem with other solver settings. */
  public Problem withSolver(SolverSettings settings) {
    return new Problem(physics, discretization, initial, walls, time, settings, exact, diagnostics);
  }
}
