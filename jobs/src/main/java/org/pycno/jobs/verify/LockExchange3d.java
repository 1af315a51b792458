package org.pycno.jobs.verify;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.pycno.io.plot.Axis;
import org.pycno.io.plot.LineChart;
import org.pycno.io.plot.Series;
import org.pycno.io.report.Still;
import org.pycno.io.results.IntegralTable;
import org.pycno.io.results.Results;
import org.pycno.io.storage.Together;
import org.pycno.io.text.Figures;
import org.pycno.jobs.run.Run;
import org.pycno.jobs.run.RunOptions;
import org.pycno.partition.mpi.Communicator;
import org.pycno.solver.diagnostics.Columns;

/** The paper's 3D lock exchange at its own Reynolds number, on a far coarser mesh of bricks. */
final class LockExchange3d implements Study {
  private static final String NAME = "lock-exchange-3d";

  /** The unit of time is 1/√(1 − γ). */
  private static final double TIME_UNIT = 1 / Math.sqrt(0.3);

  /**
   * The front of Bartholomew and Laizet (2019), as read from a figure in the first author's talks.
   * How they placed the front is not known, so it is good to 5%.
   */
  private static final double[] TIMES = {5, 10, 15, 20};

  private static final double[] FRONTS = {3.50, 6.93, 10.04, 12.72};

  /** The billows are still whole, and the nose already has lobes and clefts. */
  private static final double PICTURE_TIME = 6;

  @Override
  public About about() {
    return new About(
        NAME,
        "the 3D current at Re 2236, against Bartholomew and Laizet",
        4800,
        List.of(17),
        LockExchanges.SIZE_UNIT);
  }

  @Override
  public void run(List<Integer> sizes, Findings findings) {
    findings.row("cells", "time", "front", "published", "deviation_percent");
    LineChart plot =
        findings.plot(
            "front",
            new LineChart("Front of the 3D current", Axis.fromZero("time"), Axis.fromZero("x")));
    for (int cells : sizes) {
      Path folder = findings.folder().resolve("run-" + cells);
      Run.execute(
          Runs.load(NAME, "parameters.n=" + cells),
          RunOptions.silent(folder, RunOptions.Start.OVERWRITE));
      IntegralTable run = Results.of(folder).integrals();
      double[] time = Arrays.stream(run.column(Columns.TIME)).map(t -> t / TIME_UNIT).toArray();
      plot.add(Series.line(cells + " cells over the depth", time, run.column(Columns.FRONT_DENSE)));
      for (int i = 0; i < TIMES.length; i++) {
        double when = Math.min(TIMES[i] * TIME_UNIT, run.last(Columns.TIME));
        double front = Runs.at(run, Columns.FRONT_DENSE, when);
        findings.row(cells, TIMES[i], front, FRONTS[i], 100 * (front / FRONTS[i] - 1));
        if (cells == sizes.get(sizes.size() - 1)) {
          findings.check(
              "front at t = " + Figures.brief(TIMES[i]),
              front,
              Expected.withinPercent(FRONTS[i], 5));
        }
      }
      findings.compare(
          cells + " cells: drift of mass", Runs.drift(run, Columns.MASS), "set by the tolerance");
      Path picture = findings.folder().resolve("current.png");
      Together.writeOnRoot(
          Communicator.world(),
          picture,
          () ->
              Files.write(picture, Still.png(folder, PICTURE_TIME * TIME_UNIT, Optional.empty())));
    }
    plot.add(Series.points("Bartholomew and Laizet", TIMES, FRONTS));
  }
}
