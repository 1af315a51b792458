package org.pycno.solver.implicit;

import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.pycno.solver.constraint.Constraints;
import org.pycno.solver.domain.Domain;
import org.pycno.solver.field.Bounds;
import org.pycno.solver.field.State;
import org.pycno.solver.limiter.BoundedTransport;
import org.pycno.solver.model.SolverMethod;
import org.pycno.solver.nonlinear.StageSolver;
import org.pycno.solver.physics.Equations;
import org.pycno.solver.physics.Flow;
import org.pycno.solver.physics.FlowEquations;
import org.pycno.solver.physics.Stage;
import org.pycno.solver.precondition.Preconditioners;
import org.pycno.solver.state.StateReader;
import org.pycno.solver.state.StateWriter;
import org.pycno.solver.time.TimeScheme;

/**
 * What the implicit schemes share: a stage, its solver, and the history from which it is predicted.
 */
abstract class ImplicitScheme implements TimeScheme {
  final Constraints constraints;
  final Stage stage;
  final StageEquations equations;
  final StageSolver solver;
  final History history;
  private final Domain domain;
  private final Bounds bounds;
  private final Preconditioners preconditioners;
  private final Predicate<SolverMethod> fits;
  private final Unsteadiness unsteadiness;
  private @Nullable String projectionFailure;

  ImplicitScheme(
      Domain domain,
      Constraints constraints,
      FlowEquations flow,
      Bounds bounds,
      Predicate<SolverMethod> fits) {
    this.domain = domain;
    this.constraints = constraints;
    this.bounds = bounds;
    this.fits = fits;
    stage = new Stage(flow.level());
    equations = new StageEquations(domain, flow, stage);
    history = new History(domain, History.depth(domain.problem()));
    preconditioners = new Preconditioners(domain, stage, constraints, flow.transport());
    solver = new StageSolver(domain, stage, constraints, bounds, equations, preconditioners, fits);
    unsteadiness = new Unsteadiness(domain, history, solver::roundOffSpeed, solver::leastSize);
  }

  /** How many levels of the history the next step needs. */
  abstract int levels();

  /**
   * Solves the posed stage from a predicted guess, or failing that from the current state, which is
   * the safer guess after a long step. {@code impose} gives the guess its boundary values.
   */
  final boolean predictAndSolve(State current, Runnable impose) {
    if (history.size() > 2) {
      domain
          .stopwatch()
          .time(
              "prediction",
              () -> new Predictor(domain, history).predict(stage.time(), stage.unknown()));
      impose.run();
      if (solver.solve()) {
        return true;
      }
    }
    stage.unknown().set(current);
    impose.run();
    return solver.solve();
  }

  /** Adds the stage's solution to the history. */
  final void remember() {
    history.add(stage.time()).set(stage.unknown());
  }

  @Override
  public final boolean project() {
    stage.anchor().set(stage.unknown());
    // Any rate gives the same velocity; this one makes what gravity could add to it negligible.
    stage.pose(0, 1e6 / domain.problem().time().end());
    Projection projection =
        new Projection(stage, Flow.of(stage.unknown(), domain.problem().physics()), constraints);
    try (StageSolver once =
        new StageSolver(domain, stage, constraints, bounds, projection, preconditioners, fits)) {
      projectionFailure = once.solve() ? null : once.failure();
    }
    return projectionFailure == null;
  }

  @Override
  public final void start(State current, double time) {
    stage.pose(time, 1);
    history.add(time).set(current);
  }

  /**
   * The history moves with the state, so that it stays a smooth path to extrapolate and difference.
   */
  @Override
  public final void follow(BoundedTransport limiter) {
    for (int age = 0; age < history.size(); age++) {
      limiter.shift(history.level(age));
    }
  }

  /**
   * Change no faster than the flow crosses a cell is the CFL number's business, and is left out.
   */
  @Override
  public final double accurateStep(double courantStep) {
    unsteadiness.update();
    double advective = domain.problem().time().cfl() / courantStep;
    return radiansPerStep()
        / Math.sqrt(Math.max(0, unsteadiness.squaredFrequency() - advective * advective));
  }

  @Override
  public final Equations posed() {
    return equations;
  }

  @Override
  public final long iterations() {
    return solver.iterations();
  }

  @Override
  public final String failure() {
    return projectionFailure == null ? solver.failure() : projectionFailure;
  }

  @Override
  public void save(State current, double time, StateWriter out) {
    boolean adaptive = domain.problem().time().isAdaptive();
    double[] times =
        new double
            [Math.min(
                history.size(), Math.max(levels(), adaptive ? Unsteadiness.EARLIER_LEVELS : 0))];
    for (int age = 0; age < times.length; age++) {
      times[age] = history.time(age);
      history.level(age).save("level" + age, out);
    }
    out.numbers("level_times", times);
    if (adaptive) {
      unsteadiness.save(out);
    }
  }

  @Override
  public void restore(State current, StateReader in) {
    double[] times = in.numbers("level_times");
    for (int age = times.length - 1; age >= 0; age--) {
      history.add(times[age]).restore("level" + age, in);
    }
    unsteadiness.restore(in);
    stage.unknown().set(history.level(0));
    stage.pose(history.time(0), 1);
    current.set(history.level(0));
  }

  @Override
  public final void close() {
    solver.close();
    preconditioners.close();
  }
}
