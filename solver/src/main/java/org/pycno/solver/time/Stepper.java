package org.pycno.solver.time;

import java.util.Locale;
import java.util.Optional;
import org.apache.logging.log4j.LogManager;
import org.apache.logging.log4j.Logger;
import org.jspecify.annotations.Nullable;
import org.pycno.solver.advice.Pitfalls;
import org.pycno.solver.field.Range;
import org.pycno.solver.field.State;
import org.pycno.solver.limiter.BoundedTransport;
import org.pycno.solver.model.Problem;
import org.pycno.solver.state.SolverException;
import org.pycno.solver.state.StateReader;
import org.pycno.solver.state.StateWriter;

/** Holds the current state and advances it, redoing steps that were too long. */
public final class Stepper {
  private static final Logger LOG = LogManager.getLogger();

  /** After this many halvings, the length of the step is not what is wrong. */
  private static final int MOST_FAILURES = 6;

  /** A flow that needs steps below this share of the run has blown up. */
  private static final double SHORTEST_STEP = 1e-10;

  private final Problem problem;
  private final Stages stages;
  private final TimeScheme scheme;
  private final StepControl control;
  private final @Nullable StepLimits limits;
  private final Optional<BoundedTransport> limiter;
  private final State current;
  private long count;
  private double time;
  private double lastStep;
  private double proposal;
  private long iterations;

  /** Collective. */
  public Stepper(Problem problem, Stages stages, Optional<BoundedTransport> limiter) {
    this.limiter = limiter;
    this.problem = problem;
    this.stages = stages;
    scheme = TimeScheme.of(problem, stages);
    control = new StepControl(problem.time());
    limits = problem.time().isAdaptive() ? new StepLimits(problem, stages, scheme) : null;
    current = stages.domain().newState();
  }

  /**
   * The levels to keep: what the scheme needs and its start-up borrows, and more for prediction.
   */
  public static int historyDepth(Problem problem) {
    if (problem.time().scheme().isExplicit()) {
      return Unsteadiness.EARLIER_LEVELS + 1;
    }
    return problem.solver().lowMemory() ? 5 : 7;
  }

  /**
   * Reads the newest state that {@link #save} wrote, with any scheme, and returns its time.
   * Collective.
   */
  public static double readSaved(StateReader in, State newest) {
    newest.restore(in.has("current_velocity_x") ? "current" : "level0", in);
    return in.numbers("stepper")[1];
  }

  /** Starts from a state whose ghosts are current. Collective. */
  public void start(State initial, double startTime) {
    time = startTime;
    current.set(initial);
    stages.history().add(time).set(initial);
    proposal =
        limits == null
            ? problem.time().step()
            : control.first(Math.min(limits.byCourant(current), limits.byFreeFall()));
  }

  /** Takes one step that does not pass {@code target}. Collective. */
  public void advanceToward(double target) {
    long iterationsBefore = stages.solver().iterations();
    int failures = 0;
    double stable = scheme.stableStep(current);
    if (!(stable > 0) || isTooShort(stable)) {
      throw failure(stable, "the velocity has grown without bound");
    }
    while (true) {
      if (limits != null) {
        proposal = limits.byForcing(time, proposal);
      }
      double step = StepControl.toward(target - time, Math.min(proposal, stable));
      stages.constraints().widen(stages.bounds(), time + step);
      Optional<State> next = scheme.attempt(current, time, step);
      if (next.isEmpty()) {
        shortenAfterFailure(step, ++failures);
        continue;
      }
      double allowed = limits == null ? Double.POSITIVE_INFINITY : limits.byCourant(next.get());
      if (allowed < step && isTooShort(allowed)) {
        throw failure(step, "the velocity has grown without bound" + advice());
      }
      if (control.rejects(step, allowed)) {
        proposal = control.next(step, proposal, allowed);
        continue;
      }
      accept(next.get(), step);
      time = step == target - time ? target : time + step;
      iterations = stages.solver().iterations() - iterationsBefore;
      if (limits != null) {
        // The pace is measured over earlier steps, so it never has one redone.
        double accurate = Math.max(limits.byAccuracy(allowed), step / 2);
        proposal = control.next(step, proposal, Math.min(allowed, accurate));
      }
      return;
    }
  }

  private void accept(State next, double step) {
    current.set(next);
    stages.history().add(stages.stage().time()).set(stages.stage().unknown());
    limiter.ifPresent(bounded -> stages.domain().stopwatch().time("limiter", () -> limit(bounded)));
    requirePositiveDensity(step);
    lastStep = step;
    count++;
  }

  /**
   * The history moves with the state, so that it stays a smooth path to extrapolate and difference.
   */
  private void limit(BoundedTransport bounded) {
    bounded.limit(current);
    for (int age = 0; age < stages.history().size(); age++) {
      bounded.shift(stages.history().level(age));
    }
  }

  private void requirePositiveDensity(double step) {
    double least = stages.domain().communicator().min(-Range.localExtremes(current.density())[0]);
    if (least <= 0) {
      throw failure(
          step,
          String.format(Locale.ROOT, "the density has fallen to %.3g. %s", least, densityAdvice()));
    }
  }

  private String densityAdvice() {
    return new Pitfalls(stages.domain().mesh().source(), problem).strayDensityAdvice();
  }

  /**
   * What may mend a failed solve. Between its nodes, a density can undershoot by half its range.
   */
  private String advice() {
    Range density = Range.of(current.density());
    String shorter = limits == null ? ". A smaller time.step, or time.cfl, may help" : "";
    return limiter.isEmpty() && density.least() < density.width() / 2
        ? shorter + ". The density may be negative between its nodes. " + densityAdvice()
        : shorter;
  }

  private void shortenAfterFailure(double step, int failures) {
    String cause = stages.solver().failure();
    if (limits == null || failures > MOST_FAILURES || isTooShort(step / 2)) {
      throw failure(step, cause + advice());
    }
    if (stages.domain().communicator().isRoot()) {
      LOG.warn("Step {} is retried at half its length: {}", count + 1, cause);
    }
    proposal = step / 2;
  }

  private boolean isTooShort(double step) {
    return step < SHORTEST_STEP * problem.time().end();
  }

  private SolverException failure(double step, String cause) {
    return new SolverException(
        String.format(
            Locale.ROOT,
            "step %d from t = %.6g with dt = %.3g failed: %s",
            count + 1,
            time,
            step,
            cause));
  }

  public State current() {
    return current;
  }

  public long count() {
    return count;
  }

  public double time() {
    return time;
  }

  public double lastStep() {
    return lastStep;
  }

  /** The integral of a rate over the last step, from its values at the last two stages. */
  public double integrateOverStep(double earlier, double latest) {
    return lastStep * scheme.meanOverStep(earlier, latest);
  }

  /** The preconditioner's applications in the last step, repeated attempts included. */
  public long iterations() {
    return iterations;
  }

  /** Writes all that the next step needs. Collective. */
  public void save(StateWriter out) {
    History history = stages.history();
    int needed = Math.max(scheme.levels(), limits == null ? 0 : Unsteadiness.EARLIER_LEVELS);
    double[] times = new double[Math.min(history.size(), needed)];
    for (int age = 0; age < times.length; age++) {
      times[age] = history.time(age);
      history.level(age).save("level" + age, out);
    }
    out.numbers("level_times", times);
    out.numbers(
        "stepper", new double[] {(double) count, time, lastStep, proposal, (double) iterations});
    scheme.save(current, out);
    if (limits != null) {
      limits.save(out);
    }
  }

  /** Undoes {@link #save}, in place of {@link #start}. Collective. */
  public void restore(StateReader in) {
    double[] times = in.numbers("level_times");
    for (int age = times.length - 1; age >= 0; age--) {
      stages.history().add(times[age]).restore("level" + age, in);
    }
    double[] numbers = in.numbers("stepper");
    count = (long) numbers[0];
    time = numbers[1];
    lastStep = numbers[2];
    proposal =
        limits == null ? problem.time().step() : Math.min(numbers[3], problem.time().maxStep());
    iterations = (long) numbers[4];
    scheme.restore(current, stages.history().level(0), in);
    if (limits != null) {
      limits.restore(in);
    }
  }
}
