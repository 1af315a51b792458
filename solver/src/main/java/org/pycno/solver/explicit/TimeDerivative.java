package org.pycno.solver.explicit;

import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.pycno.solver.box.BoxMass;
import org.pycno.solver.constraint.Constraints;
import org.pycno.solver.domain.Domain;
import org.pycno.solver.field.State;
import org.pycno.solver.field.Variable;
import org.pycno.solver.form.Field;
import org.pycno.solver.form.FieldGroup;
import org.pycno.solver.form.WeakForm;
import org.pycno.solver.kernel.Kernel;
import org.pycno.solver.physics.Equations;
import org.pycno.solver.physics.FlowEquations;
import org.pycno.solver.physics.Rates;
import org.pycno.solver.simd.Nodal;

/**
 * Inverts the inertia: finds the rates at which the time level's fields change, with its θ and its
 * pressure. Every method that computes is collective.
 */
final class TimeDerivative implements Equations, AutoCloseable {
  private final Domain domain;
  private final Constraints constraints;
  private final FlowEquations equations;
  private final State level;
  private final State residual;

  /** A window on the rates that were last asked for. */
  private final State rates;

  private final Map<Variable, BoxMass> masses;
  private final WeightedProjection projection;

  /** A density that varies needs its own rate and θ before the momentum can be evaluated. */
  private final @Nullable Kernel beforeMomentum;

  private final Kernel momentum;
  private final Kernel divergence;
  private final @Nullable HeldRates held;

  TimeDerivative(Domain domain, Constraints constraints, FlowEquations equations) {
    this.domain = domain;
    this.constraints = constraints;
    this.equations = equations;
    level = equations.level().state();
    residual = domain.newState();
    rates = residual.window();
    masses = BoxMass.ofScalars(domain, constraints);
    projection = new WeightedProjection(domain, equations.flow().rho());

    WeakForm all = equations.minusTendency(residual);
    Predicate<Field> isMomentum = residual.velocity().list()::contains;
    Predicate<Field> isContinuity = residual.pressure()::equals;
    divergence = domain.compile(all.only(isContinuity));
    if (equations.flow().density().varies()) {
      WeakForm carried = all.only(isMomentum.or(isContinuity).negate());
      beforeMomentum = domain.compile(carried);
      equations.ledger().useRulesOf(carried);
      // The projection inverts ρ₀ Du, and the rest of the inertia is that of the guess.
      WeakForm rest =
          equations
              .inertia(residual, Rates.heldIn(rates))
              .add(
                  residual.velocity(),
                  projection.uniformDensity().times(-1).times(rates.velocity().value()));
      momentum = domain.compile(rest.add(all).only(isMomentum));
    } else {
      beforeMomentum = null;
      momentum = domain.compile(all.only(isContinuity.negate()));
    }
    held =
        constraints.dependOnTime()
            ? new HeldRates(domain, constraints, residual, projection.uniformDensity())
            : null;
  }

  /** Whether {@link #evaluate} iterates, and so gains from a guess. */
  boolean wantsGuess() {
    return beforeMomentum != null;
  }

  /** Prepares for stages near this state. */
  void centreOn(State state) {
    projection.centreOn(state.densityRange());
  }

  /**
   * Finds the rates at the time level, and says whether that worked.
   *
   * @param into holds a guess at the acceleration
   * @param start with {@code step}, the interval over which the held values' rates are taken
   * @param tolerance for the acceleration's error
   */
  boolean evaluate(State into, double start, double step, WeightedProjection.Tolerance tolerance) {
    rates.show(into);
    equations.updateMeans();
    equations.load().reset();
    equations.load().copyTo(residual);
    if (held != null) {
      held.move(start, step, equations.level().time());
    }
    run(beforeMomentum == null ? momentum : beforeMomentum, level);
    domain
        .stopwatch()
        .time("projection", () -> masses.forEach((variable, mass) -> invert(variable, mass, into)));
    if (held != null) {
      held.addTo(into, Variable.Held.VALUE);
    }
    if (beforeMomentum != null) {
      evaluateMomentum(into);
    }
    if (held != null) {
      constraints.spreadNetFlux(residual.pressure());
    }
    boolean solved =
        projection.solve(residual, held != null, into.velocity(), level.pressure(), tolerance);
    if (held != null) {
      held.addTo(into, Variable.Held.VELOCITY);
    }
    System.arraycopy(equations.deposition(), 0, into.deposits(), 0, into.deposits().length);
    return solved;
  }

  private void invert(Variable variable, BoxMass mass, State into) {
    FieldGroup result = into.of(variable);
    mass.solve(-1, residual.of(variable), result);
    if (variable.role() == Variable.Role.AUXILIARY) {
      Nodal.combine(1, level.of(variable), 1, result, level.of(variable));
    }
  }

  private void evaluateMomentum(State into) {
    level.theta().ifPresent(Field::updateGhosts);
    if (held != null) {
      constraints.velocity().restrict(into.velocity());
      held.addTo(into, Variable.Held.VELOCITY);
    }
    // The ghosts have been accumulated once already.
    residual.clearGhosts();
    run(momentum, rates);
    if (held != null) {
      constraints.velocity().restrict(into.velocity());
    }
  }

  private void run(Kernel kernel, State input) {
    domain.stopwatch().time("residual", () -> kernel.addTo(residual, input));
  }

  /**
   * Removes the divergence of the time level's velocity, and says whether that worked. {@code
   * change} is overwritten.
   */
  boolean project(FieldGroup change, WeightedProjection.Tolerance tolerance) {
    centreOn(level);
    divergence.apply(level, residual);
    constraints.spreadNetFlux(residual.pressure());
    change.clear();
    // The multiplier is no pressure, and goes where the divergence was.
    boolean solved = projection.solve(residual, true, change, residual.pressure(), tolerance);
    Nodal.combine(1, level.velocity(), 1, change, level.velocity());
    level.updateGhosts();
    return solved;
  }

  long projections() {
    return projection.sweeps();
  }

  /** The rates' ghosts must be current. */
  @Override
  public WeakForm form(State into) {
    return equations.inertia(into, Rates.heldIn(rates)).add(equations.minusTendency(into));
  }

  @Override
  public void update() {
    equations.updateMeans();
  }

  @Override
  public void begin(State into) {
    equations.load().copyTo(into);
  }

  @Override
  public double[] deposition() {
    return equations.deposition();
  }

  @Override
  public void close() {
    projection.close();
  }
}
