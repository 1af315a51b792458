package org.pycno.jobs.run;

import java.util.List;
import java.util.Map;
import org.pycno.io.casefile.OutputPlan;
import org.pycno.io.results.GridSeries;
import org.pycno.partition.mesh.Mesh;
import org.pycno.partition.mesh.NodalField;
import org.pycno.solver.Simulation;

/** Writes the slices and coarse grids that a case asks for, each at its own times. */
final class GridOutput implements RunObserver {
  private final RunContext run;
  private final List<GridSeries> series;
  private double before;

  /** Collective. */
  GridOutput(RunContext run, Mesh mesh, boolean resumed) {
    this.run = run;
    OutputPlan plan = run.input().output();
    before = resumed ? run.simulation().time() : Double.NEGATIVE_INFINITY;
    series =
        plan.grids().stream()
            .map(grid -> new GridSeries(run.folder(), grid, mesh, plan.singlePrecision(), before))
            .toList();
  }

  @Override
  public void stepped(Step step) {
    Simulation simulation = run.simulation();
    double now = simulation.time();
    List<GridSeries> due =
        series.stream()
            .filter(
                one ->
                    Double.isInfinite(before)
                        || OutputSchedule.of(one.grid(), run.endTime()).isDue(before, now))
            .toList();
    before = now;
    if (!due.isEmpty()) {
      run.timings()
          .time(
              Timings.SNAPSHOTS,
              () -> {
                Map<String, List<NodalField>> fields = simulation.fields();
                due.forEach(one -> one.write(simulation.step(), now, fields));
              });
    }
  }
}
