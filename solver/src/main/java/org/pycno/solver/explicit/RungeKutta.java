package org.pycno.solver.explicit;

import java.util.List;
import java.util.stream.Stream;
import org.pycno.solver.constraint.Constraints;
import org.pycno.solver.domain.Domain;
import org.pycno.solver.explicit.WeightedProjection.Tolerance;
import org.pycno.solver.field.Bounds;
import org.pycno.solver.field.State;
import org.pycno.solver.form.FieldGroup;
import org.pycno.solver.limiter.BoundedTransport;
import org.pycno.solver.physics.Equations;
import org.pycno.solver.physics.FlowEquations;
import org.pycno.solver.physics.TimeLevel;
import org.pycno.solver.state.StateReader;
import org.pycno.solver.state.StateWriter;
import org.pycno.solver.time.ForcingLimit;
import org.pycno.solver.time.TimeScheme;

/**
 * The classical explicit scheme of order 4. It keeps its step within the limit of stability, and
 * redoes one whose error was too large.
 */
final class RungeKutta implements TimeScheme {
  private static final double[] NODES = {0, 0.5, 0.5, 1};
  private static final double[] WEIGHTS = {1.0 / 6, 1.0 / 3, 1.0 / 3, 1.0 / 6};
  private static final String SAVED_STEP = "accurate_step";

  /** The next step aims at this share of the longest that the last one's error allows. */
  private static final double SAFETY = 0.9;

  private static final double MOST_GROWTH = 2;
  private static final double MOST_CUT = 0.2;

  /** The rates have no divergence, but round-off would slowly give the velocity some. */
  private static final int STEPS_BETWEEN_PROJECTIONS = 64;

  /** Below this share of the velocity, the projection's error is round-off. */
  private static final double LEAST_TOLERANCE = 1e-15;

  /** Projecting the velocity itself is rare, so it is done closely whatever the case asks. */
  private static final double PROJECTION_TOLERANCE = 1e-10;

  /** At rest, the iteration stops this far below the velocity that step control ignores. */
  private static final double SHARE_OF_NOISE = 1e-3;

  private final Domain domain;
  private final Constraints constraints;
  private final TimeLevel level;
  private final TimeDerivative derivative;
  private final StabilityLimit stability;
  private final ForcingLimit forcing;
  private final StepError error;
  private final StabilityMargin margin = new StabilityMargin();

  /** The rates at the four stages. */
  private final List<State> k;

  private double accurateStep;

  /** The step that the rates belong to, or zero if they are no guide to the next. */
  private double guideStep;

  private double attemptedStep;
  private int stepsUntilProjection;
  private String failure = "the velocity has grown without bound";

  RungeKutta(Domain domain, Constraints constraints, FlowEquations equations, Bounds bounds) {
    this.domain = domain;
    this.constraints = constraints;
    level = equations.level();
    derivative = new TimeDerivative(domain, constraints, equations);
    stability = new StabilityLimit(domain, equations);
    forcing = new ForcingLimit(domain.mesh().source(), domain.problem());

    error = new StepError(domain, bounds, equations.paceOf(equations.flow()));
    accurateStep = domain.problem().time().end();

    k = Stream.generate(domain::newState).limit(NODES.length).toList();
  }

  @Override
  public boolean project() {
    FieldGroup u = level.state().velocity();
    double relative = Math.min(PROJECTION_TOLERANCE, relativeTolerance());
    boolean solved =
        derivative.project(
            k.get(0).velocity(), new Tolerance(relative * error.rootMeanSquare(u), 0));
    failure = solved ? failure : "the iteration for the density's weight did not converge";
    return solved;
  }

  @Override
  public void start(State current, double time) {
    level.moveTo(time);
  }

  @Override
  public boolean balance() {

    double step =
        longestStep(
            level.state(),
            level.time(),
            Math.min(domain.problem().time().maxStep(), domain.problem().time().end() / 100));
    derivative.centreOn(level.state());
    boolean solved = step > 0 && derivative.evaluate(k.get(3), level.time(), step, tolerance(step));
    k.get(3).updateGhosts();
    level.state().updateGhosts();
    return solved;
  }

  @Override
  public double longestStep(State current, double time, double wanted) {

    double longest = Math.min(wanted, Math.min(stableStep(), accurateStep));
    return forcing.resolve(time, longest, radiansPerStep());
  }

  private double stableStep() {
    return stability.step() * margin.factor();
  }

  @Override
  public Outcome attempt(State current, double time, double step) {
    State trial = level.state();
    if (stepsUntilProjection == 0) {
      reproject(current, time);
    }
    trial.set(current);
    derivative.centreOn(current);
    Tolerance tolerance = derivative.wantsGuess() ? tolerance(step) : new Tolerance(0, 0);
    attemptedStep = step;
    if (derivative.wantsGuess()) {
      Guesses.prepare(k, guideStep == 0 ? 0 : step / guideStep);
    }
    guideStep = 0;
    for (int i = 0; i < NODES.length; i++) {
      if (i > 0) {
        trial.setEvolving(1, current, NODES[i] * step, k.get(i - 1));
      }
      if (derivative.wantsGuess()) {
        Guesses.complete(k, i);
      }
      level.moveTo(time + NODES[i] * step);
      if (!derivative.evaluate(k.get(i), time, step, tolerance)) {
        return reject(
            current,
            step,
            Double.POSITIVE_INFINITY,
            "the iteration for the acceleration did not converge");
      }
    }
    trial.setEvolving(
        new double[] {
          1, step * WEIGHTS[0], step * WEIGHTS[1], step * WEIGHTS[2], step * WEIGHTS[3]
        },
        Stream.concat(Stream.of(current), k.stream()).toList());
    StepError.Estimate estimate = error.of(k, step, trial);
    double excess = estimate.excess();
    margin.observe(estimate.stiffness(), step > SAFETY * stableStep());

    if (!(excess <= 1)) {
      return reject(current, step, excess, "no step is short enough to follow the flow");
    }
    accurateStep =
        Math.min(
            step * SAFETY / Math.sqrt(Math.sqrt(excess)),
            Math.max(accurateStep, MOST_GROWTH * step));
    if (constraints.dependOnTime()) {
      constraints.impose(trial, time + step);
    }
    trial.updateGhosts();
    return Outcome.TAKEN;
  }

  /**
   * This also serves a state that was never projected, and boundary values that changed at a
   * resumption.
   */
  private void reproject(State current, double time) {
    level.state().set(current);
    constraints.impose(level.state(), time);
    if (project()) {
      current.set(level.state());
    }
    stepsUntilProjection = STEPS_BETWEEN_PROJECTIONS;
  }

  /**
   * The error in the acceleration that changes the velocity by the solver's tolerance in a step.
   */
  private Tolerance tolerance(double step) {
    double speed =
        relativeTolerance() * error.rootMeanSquare(level.state().velocity())
            + SHARE_OF_NOISE * error.speedOfNoise(level.state(), step);
    return new Tolerance(speed / step, relativeTolerance());
  }

  /** It must stay below the step's own error, or step control would chase the iteration's noise. */
  private double relativeTolerance() {
    return Math.max(
        LEAST_TOLERANCE, Math.min(domain.problem().solver().tolerance(), StepError.TOLERANCE / 2));
  }

  private Outcome reject(State current, double step, double excess, String why) {
    accurateStep =
        step
            * (Double.isFinite(excess) ? Math.max(MOST_CUT, SAFETY / Math.cbrt(excess)) : MOST_CUT);
    failure = why;
    k.forEach(State::clear);
    level.state().set(current);
    return Outcome.TOO_LONG;
  }

  @Override
  public State next() {
    return level.state();
  }

  /**
   * The last stage's rates and pressure stand for those at the end of the step, from which they
   * differ at third order.
   */
  @Override
  public void accept(State current) {
    current.set(level.state());
    k.get(3).updateGhosts();
    guideStep = attemptedStep;
    stability.age();
    stepsUntilProjection--;
  }

  /** The limit of stability is taken from the time level. */
  @Override
  public void follow(BoundedTransport limiter) {
    limiter.shift(level.state());
  }

  @Override
  public Equations posed() {
    return derivative;
  }

  @Override
  public long iterations() {
    return derivative.projections();
  }

  @Override
  public String failure() {
    return failure;
  }

  /** The frequency is off by (ωΔt)⁴/120. */
  @Override
  public double radiansPerStep() {
    return 0.5;
  }

  @Override
  public void save(State current, double time, StateWriter out) {
    current.save("level0", out);
    out.numbers("level_times", new double[] {time});
    out.numbers(SAVED_STEP, new double[] {accurateStep});
    margin.save(out);
    stability.save(out);
  }

  @Override
  public void restore(State current, StateReader in) {
    current.restore("level0", in);
    level.state().set(current);
    level.moveTo(in.numbers("level_times")[0]);
    margin.restore(in);
    stability.restore(in);
    accurateStep = in.has(SAVED_STEP) ? in.numbers(SAVED_STEP)[0] : accurateStep;
  }

  @Override
  public void close() {
    derivative.close();
  }
}
