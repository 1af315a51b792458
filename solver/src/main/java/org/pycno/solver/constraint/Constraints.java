package org.pycno.solver.constraint;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pycno.solver.boundary.BoundaryCondition;
import org.pycno.solver.domain.Domain;
import org.pycno.solver.field.Bounds;
import org.pycno.solver.field.State;
import org.pycno.solver.field.Variable;
import org.pycno.solver.form.Field;
import org.pycno.solver.form.Region;
import org.pycno.solver.model.SpaceTimeFunction;

/** The {@link Constraint} of each variable. */
public final class Constraints {
  private final VelocityConstraint velocity;
  private final Map<Variable, Constraint> byVariable = new LinkedHashMap<>();
  private final Map<Variable, ValueConstraint> values = new LinkedHashMap<>();
  private final @Nullable NetFlux netFlux;
  private final Region.Surface jumps;
  private final boolean dependOnTime;

  /** Collective. */
  public Constraints(Domain domain) {
    velocity = new VelocityConstraint(domain);
    for (Variable variable : domain.variables().all()) {
      byVariable.put(
          variable,
          switch (variable.held()) {
            case NOTHING -> Constraint.NONE;
            case VELOCITY -> velocity;
            case VALUE ->
                values.computeIfAbsent(variable, carried -> new ValueConstraint(domain, carried));
          });
    }
    dependOnTime =
        IntStream.range(0, domain.boundaries().conditions().size())
            .boxed()
            .flatMap(boundary -> heldOn(boundary, domain))
            .anyMatch(SpaceTimeFunction::dependsOnTime);
    boolean mustBalance =
        domain.boundaries().prescribeVelocity() && domain.variables().pressureLevelIsFree();
    netFlux = mustBalance ? new NetFlux(domain, velocity.drivenNodes()) : null;
    jumps =
        new Region.Surface(
            IntStream.range(0, domain.boundaries().conditions().size())
                .filter(boundary -> domain.boundaries().get(boundary).extendsVelocityByZero())
                .mapToObj(domain::surface)
                .flatMap(surface -> surface.facets().stream())
                .filter(velocity::canCross)
                .toList());
  }

  private static Stream<SpaceTimeFunction> heldOn(int boundary, Domain domain) {
    BoundaryCondition condition = domain.boundaries().get(boundary);
    Map<String, SpaceTimeFunction> given =
        domain
            .problem()
            .boundaryValues()
            .getOrDefault(domain.mesh().boundaryNames().get(boundary), Map.of());
    return Stream.concat(
        condition.velocity().stream(),
        given.values().stream().filter(value -> condition.holdsValues()));
  }

  /** Whether anything that is held changes with time. */
  public boolean dependOnTime() {
    return dependOnTime;
  }

  /** Adds a multiple of the boundary values at a time, at the nodes that are held. */
  public void addHeld(State state, double time, double weight) {
    byVariable.forEach(
        (variable, constraint) -> constraint.addHeld(state.of(variable), time, weight));
  }

  /** The facets across which u·n jumps, once the velocity is extended by zero. */
  public Region.Surface jumps() {
    return jumps;
  }

  public Constraint of(Variable variable) {
    return requireNonNull(byVariable.get(variable));
  }

  /** That of a transported variable. */
  public ValueConstraint values(Variable variable) {
    return requireNonNull(values.get(variable));
  }

  /**
   * Widens the bounds to what the boundaries give at a time, and refuses what no field can take.
   * Collective.
   */
  public void widen(Bounds bounds, double time) {
    values.values().forEach(constraint -> constraint.widen(bounds, time));
  }

  public VelocityConstraint velocity() {
    return velocity;
  }

  /**
   * Interpolating a balanced boundary velocity leaves a small net flux, which no pressure can
   * remove. This makes it a uniform divergence, so that the equations have a solution. Collective.
   */
  public void spreadNetFlux(Field continuity) {
    if (netFlux != null) {
      netFlux.spread(continuity);
    }
  }

  /** Removes from a change of a state, or from a residual, all that is held. */
  public void restrict(State change) {
    byVariable.forEach((variable, constraint) -> constraint.restrict(change.of(variable)));
  }

  /** Gives a state its boundary values at a time, unless they have a net flux. Collective. */
  public void impose(State state, double time) {
    impose(state, time, 1, state);
    if (netFlux != null) {
      netFlux.requireBalance(state.velocity(), time);
    }
  }

  /** Gives the boundary values to a state that stands for weight × new + (1 − weight) × old. */
  public void impose(State state, double time, double weight, State old) {
    byVariable.forEach(
        (variable, constraint) ->
            constraint.impose(state.of(variable), time, weight, old.of(variable)));
  }
}
