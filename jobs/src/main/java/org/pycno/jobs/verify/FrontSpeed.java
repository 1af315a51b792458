package org.pycno.jobs.verify;

import java.util.List;
import org.pycno.io.plot.Axis;
import org.pycno.io.plot.LineChart;
import org.pycno.io.plot.Series;
import org.pycno.io.results.IntegralTable;
import org.pycno.solver.diagnostics.Columns;

/**
 * The front speeds of Härtel, Meiburg and Necker, J. Fluid Mech. 418 (2000), at a Grashof number of
 * 1.25e6, as the Fluidity manual quotes them.
 */
final class FrontSpeed implements Study {
  /**
   * @param from where the timing starts, in depths from the lock
   * @param end a time by which the front has passed the finish
   */
  private record Walls(String kind, double froude, double from, double end) {}

  private static final List<Walls> WALLS =
      List.of(new Walls("no-slip", 0.406, 2, 7.8), new Walls("slip", 0.477, 2.5, 6.6));

  private static final double FINISH = 3;

  @Override
  public About about() {
    return new About(
        "front-speed",
        "Boussinesq lock-exchange fronts against Härtel et al.",
        80,
        List.of(16),
        LockExchanges.SIZE_UNIT);
  }

  @Override
  public void run(List<Integer> sizes, Findings findings) {
    findings.row("walls", "cells", "froude", "deviation_percent", "overshoot_percent");
    LineChart plot =
        findings.plot(
            "fronts", new LineChart("Dense front", Axis.linear("time"), Axis.linear("x")));
    for (Walls walls : WALLS) {
      double froude = Double.NaN;
      for (int cells : sizes) {
        IntegralTable history = run(walls, cells);
        double start =
            LockExchanges.where(history, Columns.FRONT_DENSE, walls.from(), Columns.TIME);
        double finish = LockExchanges.where(history, Columns.FRONT_DENSE, FINISH, Columns.TIME);
        froude = (FINISH - walls.from()) / (finish - start);
        findings.row(
            walls.kind(),
            cells,
            froude,
            100 * (froude / walls.froude() - 1),
            LockExchanges.overshoot(history));
        plot.add(
            Series.line(
                walls.kind() + ", " + cells,
                history.column(Columns.TIME),
                history.column(Columns.FRONT_DENSE)));
      }
      findings.check(
          "Froude number, " + walls.kind(), froude, Expected.withinPercent(walls.froude(), 2));
    }
  }

  private static IntegralTable run(Walls walls, int cells) {
    return Runs.toEnd(
        LockExchanges.load(
            cells,
            "parameters.gamma=0.998",
            "parameters.Re=3162.3",
            "parameters.schmidt=0.71",
            "parameters.left=4",
            "parameters.right=4",
            "boundary.ymin=" + walls.kind(),
            "boundary.ymax=" + walls.kind(),
            "time.end=" + walls.end()));
  }
}
