package org.pycno.solver.time;

import java.util.Locale;
import java.util.Optional;
import org.apache.logging.log4j.LogManager;
import org.apache.logging.log4j.Logger;
import org.jspecify.annotations.Nullable;
import org.pycno.solver.field.DensityRange;
import org.pycno.solver.field.State;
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
  private final @Nullable CourantLimit limit;
  private final State current;
  private long count;
  private double time;
  private double lastStep;
  private double proposal;
  private long iterations;

  /** Collective. */
  public Stepper(Problem problem, Stages stages) {
    this.problem = problem;
    this.stages = stages;
    scheme = TimeScheme.of(problem.time().scheme(), stages);
    control = new StepControl(problem.time());
    limit = problem.time().isAdaptive() ? new CourantLimit(stages.domain()) : null;
    current = stages.domain().newState();
  }

  /**
   * The levels to keep: what the scheme needs and its start-up borrows, and more for prediction.
   */
  public static int historyDepth(Problem problem) {
    return problem.solver().lowMemory() ? 5 : 8;
  }

  /** Starts at time zero from a state whose ghosts are current. Collective. */
  public void start(State initial) {
    current.set(initial);
    stages.history().add(0).set(initial);
    proposal = firstStep();
  }

  private double firstStep() {
    if (limit == null) {
      return problem.time().step();
    }
    return control.first(
        limit.crossingTime(current.velocity()),
        Math.sqrt(limit.smallestLength() / problem.physics().gravityMagnitude()));
  }

  /** Takes one step that does not pass {@code target}. Collective. */
  public void advanceToward(double target) {
    long iterationsBefore = stages.solver().iterations();
    int failures = 0;
    while (true) {
      double step = StepControl.toward(target - time, proposal);
      Optional<State> next = scheme.attempt(current, time, step);
      if (next.isEmpty()) {
        shortenAfterFailure(step, ++failures);
        continue;
      }
      double allowed = allowedStep(next.get());
      propose(step, allowed);
      if (!control.rejects(step, allowed)) {
        current.set(next.get());
        stages.history().add(stages.stage().time()).set(stages.stage().unknown());
        time = step == target - time ? target : time + step;
        lastStep = step;
        count++;
        iterations = stages.solver().iterations() - iterationsBefore;
        return;
      }
    }
  }

  private void shortenAfterFailure(double step, int failures) {
    String cause = stages.solver().failure();
    if (limit == null || failures > MOST_FAILURES || isTooShort(step / 2)) {
      throw failure(step, cause);
    }
    if (stages.domain().communicator().isRoot()) {
      LOG.warn("Step {} is retried at half its length: {}", count + 1, cause);
    }
    proposal = step / 2;
  }

  /** The longest step that the flow in a new state allows; any, if the step is fixed. */
  private double allowedStep(State next) {
    return limit == null
        ? Double.POSITIVE_INFINITY
        : problem.time().cfl() * limit.crossingTime(next.velocity());
  }

  private void propose(double step, double allowed) {
    if (limit == null) {
      return;
    }
    proposal = control.next(step, proposal, allowed);
    if (allowed < step && isTooShort(proposal)) {
      throw failure(step, "the velocity has grown without bound");
    }
  }

  private boolean isTooShort(double step) {
    return step < SHORTEST_STEP * problem.time().end();
  }

  /** Collective. */
  private SolverException failure(double step, String cause) {
    return new SolverException(
        String.format(
            Locale.ROOT,
            "step %d from t = %.6g with dt = %.3g failed: %s%s",
            count + 1,
            time,
            step,
            cause,
            advice()));
  }

  private String advice() {
    DensityRange now = new DensityRange();
    now.measure(current.density());
    if (now.least() <= 0) {
      return String.format(
          Locale.ROOT,
          ". The density has fallen to %.3g, so the flow is under-resolved; start again with a finer"
              + " mesh or with more discretization.stabilization",
          now.least());
    }
    return limit == null ? ". A smaller time.step, or time.cfl, may help" : "";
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
    double[] times = new double[Math.min(history.size(), scheme.levels())];
    for (int age = 0; age < times.length; age++) {
      times[age] = history.time(age);
      history.level(age).save("level" + age, out);
    }
    out.numbers("level_times", times);
    out.numbers(
        "stepper", new double[] {(double) count, time, lastStep, proposal, (double) iterations});
    scheme.save(current, out);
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
        limit == null ? problem.time().step() : Math.min(numbers[3], problem.time().maxStep());
    iterations = (long) numbers[4];
    scheme.restore(current, in);
  }
}
