package org.pycno.solver.model;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;

/**
 * Everything that defines a run, apart from the mesh and the output.
 *
 * @param walls a condition for each of the mesh's boundary names
 * @param boundaryValues by boundary and then by field, the density and the scalars that are held
 *     there; on an open boundary, those of the fluid outside
 * @param features all that has no component of its own. The components grow no further
 */
public record Problem(
    Physics physics,
    Discretization discretization,
    InitialState initial,
    Map<String, Wall> walls,
    TimeStepping time,
    SolverSettings solver,
    ExactSolution exact,
    Diagnostics diagnostics,
    Map<String, Map<String, SpaceTimeFunction>> boundaryValues,
    List<Feature> features) {
  public Problem {
    features = List.copyOf(features);
    // Map.copyOf would iterate in an order that differs between ranks.
    walls = Collections.unmodifiableMap(new LinkedHashMap<>(walls));
    boundaryValues = Collections.unmodifiableMap(new LinkedHashMap<>(boundaryValues));
  }

  /** With no further features. */
  public Problem(
      Physics physics,
      Discretization discretization,
      InitialState initial,
      Map<String, Wall> walls,
      TimeStepping time,
      SolverSettings solver,
      ExactSolution exact,
      Diagnostics diagnostics,
      Map<String, Map<String, SpaceTimeFunction>> boundaryValues) {
    this(
        physics,
        discretization,
        initial,
        walls,
        time,
        solver,
        exact,
        diagnostics,
        boundaryValues,
        List.of());
  }

  /** With no boundary values for the density or the scalars. */
  public Problem(
      Physics physics,
      Discretization discretization,
      InitialState initial,
      Map<String, Wall> walls,
      TimeStepping time,
      SolverSettings solver,
      ExactSolution exact,
      Diagnostics diagnostics) {
    this(physics, discretization, initial, walls, time, solver, exact, diagnostics, Map.of());
  }

  /** Returns the value that a boundary gives to the density or a scalar, if it gives one. */
  public Optional<SpaceTimeFunction> boundaryValue(String boundary, String field) {
    return Optional.ofNullable(boundaryValues.getOrDefault(boundary, Map.of()).get(field));
  }

  /** Returns the initial density with the scalars' excess: what gravity acts on. */
  public SpaceTimeFunction initialWeight() {
    List<Tracer> weighty = physics.weighty();
    return (x, y, z, t, site) -> {
      double sum = initial.density().at(x, y, z, 0, site);
      for (int i = 0; i < weighty.size(); i++) {
        sum += weighty.get(i).excessDensity() * weighty.get(i).initial().at(x, y, z, 0, site);
      }
      return sum;
    };
  }

  /**
   * Returns the density if it stays the same everywhere, so that there is no need to solve for it.
   * A formulation with α_ρ and no shift stirs even a uniform density.
   */
  public OptionalDouble uniformDensity() {
    Formulation formulation = discretization.formulation();
    OptionalDouble rho = initial.density().constantValue();
    boolean boundariesAgree =
        walls.keySet().stream()
            .flatMap(name -> boundaryValue(name, "density").stream())
            .allMatch(value -> value.constantValue().equals(rho));
    return boundariesAgree && (formulation.shift() || formulation.alphaRho() == 0)
        ? rho
        : OptionalDouble.empty();
  }

  /** Returns the same problem with other solver settings. */
  public Problem withSolver(SolverSettings settings) {
    return new Problem(
        physics,
        discretization,
        initial,
        walls,
        time,
        settings,
        exact,
        diagnostics,
        boundaryValues,
        features);
  }

  /** Returns the same problem with one more feature. */
  public Problem with(Feature feature) {
    return new Problem(
        physics,
        discretization,
        initial,
        walls,
        time,
        solver,
        exact,
        diagnostics,
        boundaryValues,
        Stream.concat(features.stream(), Stream.of(feature)).toList());
  }

  /** Returns the features of one kind. */
  public <T extends Feature> List<T> features(Class<T> kind) {
    return features.stream().filter(kind::isInstance).map(kind::cast).toList();
  }
}
