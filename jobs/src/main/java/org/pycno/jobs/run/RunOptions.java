package org.pycno.jobs.run;

import java.nio.file.Path;
import java.time.Duration;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * How to run a case.
 *
 * @param stepLimit the most steps to take in this start
 * @param timeLeft the wall-clock time in which the run must end, counted from its start
 * @param stopRequested asked between steps; if true on any rank, the run stops with a checkpoint
 * @param from the folder of another run, whose newest checkpoint replaces the initial state
 */
public record RunOptions(
    Path folder,
    Start start,
    Console console,
    long stepLimit,
    @Nullable Duration timeLeft,
    BooleanSupplier stopRequested,
    @Nullable Path from) {
  /** For a run that starts from its case's initial state. */
  public RunOptions(
      Path folder,
      Start start,
      Console console,
      long stepLimit,
      @Nullable Duration timeLeft,
      BooleanSupplier stopRequested) {
    this(folder, start, console, stepLimit, timeLeft, stopRequested, null);
  }

  /** These options, for a run that starts where another has got to. */
  public RunOptions startingFrom(@Nullable Path earlier) {
    return new RunOptions(folder, start, console, stepLimit, timeLeft, stopRequested, earlier);
  }

  /** What to do if the folder already holds a run. */
  public enum Start {
    REFUSE,
    RESUME,
    OVERWRITE
  }

  /** What rank 0 prints. The log file is the same for all three. */
  public enum Console {
    SILENT,
    LINES,
    PROGRESS_BAR
  }

  /** A run to the end that prints nothing. */
  public static RunOptions silent(Path folder, Start start) {
    return new RunOptions(folder, start, Console.SILENT, Long.MAX_VALUE, null, () -> false);
  }

  /** These options, with a stop after that many steps. */
  public RunOptions withStepLimit(long steps) {
    return new RunOptions(folder, start, console, steps, timeLeft, stopRequested, from);
  }
}
