package org.pycno.solver.constraint;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.pycno.solver.domain.Domain;
import org.pycno.solver.field.Bounds;
import org.pycno.solver.field.State;
import org.pycno.solver.field.Variable;
import org.pycno.solver.form.Region;

/** The {@link Constraint} of each variable. */
public final class Constraints {
  private final VelocityConstraint velocity;
  private final Map<Variable, Constraint> byVariable = new LinkedHashMap<>();
  private final Map<Variable, ValueConstraint> values = new LinkedHashMap<>();
  private final @Nullable NetFlux netFlux;
  private final Region.Surface jumps;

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

  /** Whether velocities are prescribed, and nothing else can make up for a net flux in them. */
  public boolean mustBalance() {
    return netFlux != null;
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
