package org.pycno.solver.time;

import java.util.Locale;
import java.util.Optional;
import org.apache.logging.log4j.LogManager;
import org.apache.logging.log4j.Logger;
import org.jspecify.annotations.Nullable;
import org.pycno.solver.advice.Pitfalls;
import org.pycno.solver.constraint.Constraints;
import org.pycno.solver.domain.Domain;
import org.pycno.solver.field.Bounds;
import org.pycno.solver.field.Range;
import org.pycno.solver.field.State;
import org.pycno.solver.limiter.BoundedTransport;
import org.pycno.solver.model.TimeStepping;
import org.pycno.solver.physics.Equations;
import org.pycno.solver.physics.Pace;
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

  private final Domain domain;
  private final TimeStepping settings;
  private final Constraints constraints;
  private final Bounds bounds;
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
  private boolean balanced;

  /** Collective. */
  public Stepper(
      Domain domain,
      Constraints constraints,
      Bounds bounds,
      TimeScheme scheme,
      Pace pace,
      Optional<BoundedTransport> limiter) {
    this.domain = domain;
    this.constraints = constraints;
    this.bounds = bounds;
    this.scheme = scheme;
    this.limiter = limiter;
    settings = domain.problem().time();
    control = new StepControl(settings);
    limits = settings.isAdaptive() ? new StepLimits(domain, pace) : null;
    current = domain.newState();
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
    scheme.start(current, time);
    proposal =
        limits == null
            ? control.given()
            : control.first(Math.min(limits.byCourant(current), limits.byFreeFall()));
  }

  /** See {@link TimeScheme#balance}. Collective. */
  public void balance() {
    balanced = scheme.balance();
  }

  /** Takes one step that does not pass {@code target}. Collective. */
  public void advanceToward(double target) {
    long iterationsBefore = scheme.iterations();
    int failures = 0;
    while (true) {
      double step = chooseStep(target);
      constraints.widen(bounds, time + step);
      TimeScheme.Outcome outcome = scheme.attempt(current, time, step);
      if (outcome == TimeScheme.Outcome.FAILED) {
        shortenAfterFailure(step, ++failures);
      }
      if (outcome != TimeScheme.Outcome.TAKEN) {
        continue;
      }
      double allowed = limits == null ? Double.POSITIVE_INFINITY : limits.byCourant(scheme.next());
      if (allowed < step && isTooShort(allowed)) {
        throw failure(step, "the velocity has grown without bound" + advice());
      }
      if (control.rejects(step, allowed)) {
        proposal = control.next(step, proposal, allowed);
        continue;
      }
      accept(step);
      time = step == target - time ? target : time + step;
      iterations = scheme.iterations() - iterationsBefore;
      if (limits != null) {
        // The pace is measured over earlier steps, so it never has one redone.
        double accurate = Math.max(scheme.accurateStep(allowed), step / 2);
        proposal = control.next(step, proposal, Math.min(allowed, accurate));
      }
      return;
    }
  }

  private double chooseStep(double target) {
    if (limits != null) {
      proposal = limits.byForcing(time, proposal, scheme.radiansPerStep());
    }
    double longest = scheme.longestStep(current, time, proposal);
    if (!(longest >= proposal) && (!(longest > 0) || isTooShort(longest))) {
      throw failure(longest, scheme.failure() + densityHint());
    }
    return StepControl.toward(target - time, longest);
  }

  private void accept(double step) {
    scheme.accept(current);
    limiter.ifPresent(
        bounded ->
            domain
                .stopwatch()
                .time(
                    "limiter",
                    () -> {
                      bounded.limit(current);
                      scheme.follow(bounded);
                    }));
    requirePositiveDensity(step);
    lastStep = step;
    balanced = true;
    count++;
  }

  private void requirePositiveDensity(double step) {
    double least = current.densityRange().least();
    if (least <= 0) {
      throw failure(
          step,
          String.format(Locale.ROOT, "the density has fallen to %.3g. %s", least, densityAdvice()));
    }
  }

  private String densityAdvice() {
    return new Pitfalls(domain.mesh().source(), domain.problem()).strayDensityAdvice();
  }

  /** What may mend a failed solve. */
  private String advice() {
    return (limits == null ? ". A smaller time.step, or time.cfl, may help" : "") + densityHint();
  }

  /** Between its nodes, a density can undershoot by half its range. */
  private String densityHint() {
    Range density = current.densityRange();
    return limiter.isEmpty() && density.least() < density.width() / 2
        ? ". The density may be negative between its nodes. " + densityAdvice()
        : "";
  }

  private void shortenAfterFailure(double step, int failures) {
    String cause = scheme.failure();
    if (limits == null || failures > MOST_FAILURES || isTooShort(step / 2)) {
      throw failure(step, cause + advice());
    }
    if (domain.communicator().isRoot()) {
      LOG.warn("Step {} is retried at half its length: {}", count + 1, cause);
    }
    proposal = step / 2;
  }

  private boolean isTooShort(double step) {
    return step < SHORTEST_STEP * settings.end();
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

  /** See {@link TimeScheme#posed}. */
  public Equations posed() {
    return scheme.posed();
  }

  /** Whether those equations hold yet. */
  public boolean isBalanced() {
    return balanced;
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
    scheme.save(current, time, out);
    out.numbers(
        "stepper", new double[] {(double) count, time, lastStep, proposal, (double) iterations});
  }

  /** Undoes {@link #save}, in place of {@link #start}. Collective. */
  public void restore(StateReader in) {
    double[] numbers = in.numbers("stepper");
    count = (long) numbers[0];
    time = numbers[1];
    lastStep = numbers[2];
    proposal = limits == null ? control.given() : Math.min(numbers[3], settings.maxStep());
    iterations = (long) numbers[4];
    scheme.restore(current, in);
  }
}
