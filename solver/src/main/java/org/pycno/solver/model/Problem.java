package org.pycno.solver.model;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.OptionalDouble;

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

  /**
   * Returns the density if it stays the same everywhere, so that there is no need to solve for it.
   * A formulation with α_ρ and no shift stirs even a uniform density.
   */
  public OptionalDouble uniformDensity() {
    Formulation formulation = discretization.formulation();
    return formulation.shift() || formulation.alphaRho() == 0
        ? initial.density().constantValue()
        : OptionalDouble.empty();
  }

  /** Returns the same problem with other solver settings. */
  public Problem withSolver(SolverSettings settings) {
    return new Problem(physics, discretization, initial, walls, time, settings, exact, diagnostics);
  }
}
