package org.pycno.jobs.run;

import java.util.Locale;
import org.pycno.io.results.Summary.Status;
import org.pycno.io.text.Durations;
import org.pycno.io.text.Figures;
import org.pycno.solver.diagnostics.Columns;

/** Reports how far the run has come: a bar on a terminal, and a line in the log now and then. */
final class Progress implements RunObserver {
  private static final int BAR_WIDTH = 20;
  private static final double BAR_SECONDS = 0.1;

  /** Lines come quickly at first, when someone may be watching, and then once in this long. */
  private static final double LONGEST_SILENCE = 60;

  /** The pace is averaged over about this many steps. */
  private static final double MEMORY = 50;

  private final RunContext run;
  private final RunLog log;
  private final Stopwatch sinceStep = new Stopwatch();
  private final Stopwatch sinceLine = new Stopwatch();
  private final Stopwatch sinceBar = new Stopwatch();
  private double silence;
  private double previousTime;
  private double recentTime;
  private double recentSeconds;

  Progress(RunContext run, RunLog log) {
    this.run = run;
    this.log = log;
    previousTime = run.simulation().time();
  }

  @Override
  public void stepped(Step step) {
    double time = run.simulation().time();
    int steps = run.timings().steps();
    // Early steps are slow while the JIT compiler works, so they are forgotten sooner.
    double kept = 1 - 1 / Math.min(MEMORY, 1 + steps / 4.0);
    recentTime = kept * recentTime + time - previousTime;
    recentSeconds = kept * recentSeconds + sinceStep.seconds();
    previousTime = time;
    sinceStep.restart();
    if (steps == 0 || !run.ranks().isRoot()) {
      return;
    }
    if (sinceLine.seconds() >= silence || time >= run.endTime()) {
      logLine(step);
      silence = Math.min(LONGEST_SILENCE, 2 * silence + 1);
      sinceLine.restart();
    }
    if (steps == 1 || sinceBar.seconds() >= BAR_SECONDS) {
      log.showBar(bar(step));
      sinceBar.restart();
    }
  }

  @Override
  public void ended(Status status) {
    log.showBar("");
  }

  private void logLine(Step step) {
    RunLog.routine(
        "step %d  t = %s (%d%%)  dt = %.3g  kinetic energy %.6e  %.0f iterations  %.3g s/step  %s",
        run.simulation().step(),
        Figures.brief(run.simulation().time()),
        (int) (100 * fraction()),
        run.integrals().last(Columns.DT),
        run.integrals().last(Columns.KINETIC_ENERGY),
        run.integrals().last(Columns.ITERATIONS),
        step.seconds(),
        timeLeft());
  }

  private String bar(Step step) {
    int filled = (int) (BAR_WIDTH * fraction());
    return String.format(
        Locale.ROOT,
        "[%s%s] %3d%%  %s  t = %s  step %d  %.2g s/step",
        "#".repeat(filled),
        "-".repeat(BAR_WIDTH - filled),
        (int) (100 * fraction()),
        timeLeft(),
        Figures.brief(run.simulation().time()),
        run.simulation().step(),
        step.seconds());
  }

  private double fraction() {
    return run.simulation().time() / run.endTime();
  }

  private String timeLeft() {
    double left = (run.endTime() - run.simulation().time()) * recentSeconds / recentTime;
    return left == 0 ? "done" : Durations.describe(Math.ceil(left)) + " left";
  }
}
