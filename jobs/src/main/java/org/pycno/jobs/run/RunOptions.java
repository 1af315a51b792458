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
 */
public record RunOptions(
    Path folder,
    Start start,
    Console console,
    long stepLimit,
    @Nullable Duration timeLeft,
    BooleanSupplier stopRequested) {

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
    return new RunOptions(folder, start, console, steps, timeLeft, stopRequested);
  }
}
