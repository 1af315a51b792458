package org.pycno.jobs.verify;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.pycno.io.plot.Axis;
import org.pycno.io.plot.LineChart;
import org.pycno.io.plot.Series;
import org.pycno.io.results.IntegralTable;
import org.pycno.io.storage.AtomicFile;
import org.pycno.io.storage.Together;
import org.pycno.partition.mpi.Communicator;
import org.pycno.solver.diagnostics.Columns;

/**
 * The cylinder in a channel of M. Schäfer and S. Turek (1996): steady at Re 20, and shedding
 * vortices at Re 100. The converged values are FeatFlow's.
 */
final class Cylinder implements Study {
  private static final double DRAG = 5.57953523384;
  private static final double STROUHAL = 0.30184;
  private static final double DIAMETER = 0.1;

  /** The shedding has settled by then. */
  private static final double SETTLED = 4.5;

  private static final String DRAG_COLUMN = Columns.component(Columns.force("cylinder"), 0);
  private static final String LIFT_COLUMN = Columns.component(Columns.force("cylinder"), 1);

  @Override
  public About about() {
    return new About(
        "cylinder",
        "drag and shedding of a cylinder in a channel, against Schäfer and Turek",
        85,
        List.of(12),
        "edges on a quarter of the cylinder");
  }

  @Override
  public void run(List<Integer> sizes, Findings findings) {
    findings.row(
        "edges", "steady_drag", "steady_lift", "strouhal", "greatest_drag", "greatest_lift");
    LineChart plot =
        findings.plot(
            "lift",
            new LineChart("Lift at Re 100", Axis.linear("time"), Axis.linear("lift coefficient")));
    for (int edges : sizes) {
      Path file = findings.folder().resolve("cylinder-" + edges + ".msh").toAbsolutePath();
      Together.writeOnRoot(
          Communicator.world(),
          file,
          () -> AtomicFile.write(file, CylinderMesh.text(Math.max(2, edges))));
      String mesh = "mesh.file=" + file;
      IntegralTable steady = Runs.toEnd(Runs.load("cylinder", mesh));
      IntegralTable shedding =
          Runs.toEnd(Runs.load("cylinder", mesh, "parameters.U=1.5", "time={end=6, step=0.005}"));
      double[] time = shedding.column(Columns.TIME);
      double[] lift =
          Arrays.stream(shedding.column(LIFT_COLUMN)).map(force -> coefficient(force, 1)).toArray();
      double[] crossings = Runs.upwardCrossings(time, lift).filter(t -> t > SETTLED).toArray();
      double strouhal =
          crossings.length < 2
              ? Double.NaN
              : DIAMETER
                  * (crossings.length - 1)
                  / (crossings[crossings.length - 1] - crossings[0]);
      double drag = coefficient(steady.last(DRAG_COLUMN), 0.2);
      findings.row(
          edges,
          drag,
          coefficient(steady.last(LIFT_COLUMN), 0.2),
          strouhal,
          greatest(shedding, DRAG_COLUMN),
          greatest(shedding, LIFT_COLUMN));
      plot.add(Series.line(edges + " edges", time, lift));
      findings.check(edges + " edges: steady drag", drag, Expected.withinPercent(DRAG, 0.5));
      findings.check(
          edges + " edges: Strouhal number", strouhal, Expected.withinPercent(STROUHAL, 1));
    }
  }

  private static double greatest(IntegralTable run, String column) {
    return coefficient(
        IntStream.range(0, run.rowCount())
            .filter(row -> run.value(Columns.TIME, row) > SETTLED)
            .mapToDouble(row -> run.value(column, row))
            .max()
            .orElseThrow(),
        1);
  }

  private static double coefficient(double force, double meanSpeed) {
    return 2 * force / (meanSpeed * meanSpeed * DIAMETER);
  }
}
