package org.pycno.jobs.run;

import java.util.List;
import org.pycno.io.results.Snapshot;
import org.pycno.io.results.SnapshotSeries;
import org.pycno.io.results.Summary.Status;
import org.pycno.io.text.Figures;
import org.pycno.solver.Simulation;

/** Writes the fields at each output time. */
record SnapshotOutput(RunContext run, SnapshotSeries series) implements RunObserver {
  @Override
  public void stepped(Step step) {
    if (step.isOutputTime()) {
      write();
    }
  }

  @Override
  public void ended(Status status) {
    // Only a run resumed with its end moved to the checkpoint's time lacks its last state.
    List<Snapshot> written = series.snapshots();
    if (status == Status.FINISHED
        && written.get(written.size() - 1).step() != run.simulation().step()) {
      write();
    }
  }

  private void write() {
    Simulation simulation = run.simulation();
    int index = series.snapshots().size();
    run.timings()
        .time(
            Timings.SNAPSHOTS,
            () ->
                series.write(
                    simulation.step(),
                    simulation.time(),
                    simulation.attributes(),
                    simulation.fields(),
                    simulation.profiles()));
    RunLog.routine(
        "Wrote %s at t = %s", run.folder().snapshot(index), Figures.brief(simulation.time()));
  }
}
