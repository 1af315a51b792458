package org.pycno.jobs.run;

import org.jspecify.annotations.Nullable;
import org.pycno.io.casefile.OutputPlan;
import org.pycno.io.checkpoint.Checkpoints;
import org.pycno.io.checkpoint.Identity;
import org.pycno.io.checkpoint.RunRecord;
import org.pycno.io.results.SnapshotSeries;
import org.pycno.io.results.Summary.Status;
import org.pycno.io.text.Figures;
import org.pycno.partition.mpi.Traffic;
import org.pycno.solver.Simulation;

/** Writes checkpoints. It follows the observers whose output a checkpoint takes as written. */
final class CheckpointOutput implements RunObserver {
  private final RunContext run;
  private final Identity identity;
  private final SnapshotSeries series;
  private final Stopwatch sinceLast = new Stopwatch();
  private final Checkpoints checkpoints;
  private @Nullable RunRecord last;
  private Traffic traffic = Traffic.NONE;

  CheckpointOutput(
      RunContext run, Identity identity, SnapshotSeries series, @Nullable RunRecord resumed) {
    this.run = run;
    this.identity = identity;
    this.series = series;
    checkpoints = new Checkpoints(run.ranks(), run.folder());
    last = resumed;
  }

  /** What this rank sent for the last checkpoint that it wrote. */
  Traffic newestTraffic() {
    return traffic;
  }

  /** The step of the newest checkpoint. */
  @Nullable Long newestStep() {
    return last == null ? null : last.step();
  }

  @Override
  public void stepped(Step step) {
    OutputPlan plan = run.input().output();
    long number = run.simulation().step();
    boolean due =
        plan.checkpointSteps() > 0
            ? number % plan.checkpointSteps() == 0
            : sinceLast.hasPassed(plan.checkpointInterval().toMillis() / 1e3, run.ranks());
    if (due && number > 0) {
      write();
    }
  }

  @Override
  public void ended(Status status) {
    if (last == null
        || last.step() != run.simulation().step()
        || !last.snapshots().equals(series.snapshots())) {
      write();
    }
  }

  private void write() {
    Simulation simulation = run.simulation();
    RunRecord now =
        new RunRecord(simulation.step(), simulation.time(), run.integrals(), series.snapshots());
    Traffic before = run.ranks().traffic();
    run.timings()
        .time(Timings.CHECKPOINTS, () -> checkpoints.write(identity, now, simulation::save));
    traffic = run.ranks().traffic().since(before);
    last = now;
    sinceLast.restart();
    RunLog.routine(
        "Wrote %s at t = %s", run.folder().checkpoint(now.step()), Figures.brief(now.time()));
  }
}
