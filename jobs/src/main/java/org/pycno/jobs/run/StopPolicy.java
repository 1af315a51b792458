package org.pycno.jobs.run;

import java.time.Duration;
import java.util.Optional;

/** Decides between steps whether the run goes on. */
record StopPolicy(RunContext run, RunOptions options, Stopwatch sinceStart) {
  /** Until a checkpoint has been timed: five time levels of reals, and a slow file system. */
  private static final double CHECKPOINT_BYTES_PER_UNKNOWN = 5 * Double.BYTES;

  private static final double BYTES_PER_SECOND_AND_NODE = 100e6;
  private static final double MOST_BYTES_PER_SECOND = 2e9;

  private static final double SAFETY_FACTOR = 2;
  private static final double EXIT_SECONDS = 2;
  private static final int RECENT_STEPS = 10;

  /** Why the run should take no further step, if it should not. Collective. */
  Optional<Ending> ending() {
    if (run.simulation().time() >= run.endTime()) {
      return Optional.of(Ending.END_TIME);
    }
    if (run.timings().steps() >= options.stepLimit()) {
      return stop(Ending.STEP_LIMIT);
    }
    boolean requested = options.stopRequested().getAsBoolean();
    if (run.ranks().any(requested || isOutOfTime())) {
      return stop(run.ranks().any(requested) ? Ending.REQUEST : Ending.TIME_LIMIT);
    }
    return Optional.empty();
  }

  private static Optional<Ending> stop(Ending ending) {
    RunLog.info("Stopping %s, with a checkpoint", ending.reason);
    return Optional.of(ending);
  }

  /** Whether one more step and all that may follow it could overrun. */
  private boolean isOutOfTime() {
    Duration limit = options.timeLeft();
    Timings timings = run.timings();
    // Every start takes a step, so that a job which resubmits itself always gets further.
    if (limit == null || timings.steps() == 0) {
      return false;
    }
    double nodes = (double) run.ranks().size() / run.ranks().ranksOnThisNode();
    double guess =
        CHECKPOINT_BYTES_PER_UNKNOWN
            * run.simulation().unknowns()
            / Math.min(MOST_BYTES_PER_SECOND, nodes * BYTES_PER_SECOND_AND_NODE);
    double ahead =
        timings.longestOfLastSteps(RECENT_STEPS)
            + timings.longest(Timings.SNAPSHOTS, guess)
            + timings.longest(
                Timings.CHECKPOINTS, Math.max(guess, timings.longest(Timings.SNAPSHOTS, 0)));
    return sinceStart.seconds() + SAFETY_FACTOR * ahead + EXIT_SECONDS >= limit.toMillis() / 1e3;
  }
}
