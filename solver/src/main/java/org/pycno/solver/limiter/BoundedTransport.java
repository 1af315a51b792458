package org.pycno.solver.limiter;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashMap;
import java.util.Map;
import org.pycno.solver.constraint.Constraints;
import org.pycno.solver.domain.Domain;
import org.pycno.solver.field.Bounds;
import org.pycno.solver.field.State;
import org.pycno.solver.field.Variable;
import org.pycno.solver.field.Variables;
import org.pycno.solver.form.Field;
import org.pycno.solver.form.FieldGroup;
import org.pycno.solver.simd.Nodal;

/** Limits every transported field of a state, and keeps what that changed. */
public final class BoundedTransport {
  private final Constraints constraints;
  private final Bounds bounds;
  private final double tolerance;
  private final Limiter limiter;
  private final Map<Variable, FieldGroup> changes = new LinkedHashMap<>();

  /** Collective. */
  public BoundedTransport(Domain domain, Constraints constraints, Bounds bounds, double tolerance) {
    this.constraints = constraints;
    this.bounds = bounds;
    this.tolerance = tolerance;
    limiter = new Limiter(domain, domain.densitySpace());
    for (Variable carried : domain.variables().transported()) {
      changes.put(carried, FieldGroup.in(domain.densitySpace(), 1));
    }
  }

  /** What the last {@link #limit} added to a variable, ghosts included. */
  public Field change(Variable variable) {
    return requireNonNull(changes.get(variable)).get(0);
  }

  /** Limits a state, ghosts included. Collective. */
  public void limit(State state) {
    changes.forEach(
        (variable, change) -> {
          Field field = state.scalar(variable);
          boolean positive = variable.name().equals(Variables.DENSITY);
          limiter.apply(
              field,
              bounds.of(variable.name()),
              constraints.of(variable)::fixes,
              positive,
              tolerance,
              change);
          field.updateGhosts();
          change.updateGhosts();
        });
  }

  /** Adds the last change to an earlier state too, ghosts included. */
  public void shift(State earlier) {
    changes.forEach(
        (variable, change) -> Nodal.addWithGhosts(1, change.get(0), earlier.scalar(variable)));
  }
}
