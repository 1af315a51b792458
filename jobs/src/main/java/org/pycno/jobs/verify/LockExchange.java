package org.pycno.jobs.verify;

import java.util.List;
import org.pycno.io.plot.Axis;
import org.pycno.io.plot.LineChart;
import org.pycno.io.plot.Series;
import org.pycno.io.results.IntegralTable;
import org.pycno.io.text.Figures;
import org.pycno.solver.diagnostics.Columns;

/** The paper's 2D lock exchange, at a density ratio of 0.7: its fronts and its energy budget. */
final class LockExchange implements Study {
  private record Fronts(double time, double dense, double light) {}

  /**
   * From an independent second-order finite-difference solution in a tank 16 depths long. It is of
   * one resolution, and good to 2%.
   */
  private static final List<Fronts> REFERENCE =
      List.of(
          new Fronts(2.0, 1.0784, -0.9707),
          new Fronts(2.5, 1.3853, -1.2282),
          new Fronts(3.0, 1.6859, -1.4797),
          new Fronts(3.5, 1.9815, -1.7281),
          new Fronts(4.0, 2.2730, -1.9741),
          new Fronts(4.5, 2.5627, -2.2189),
          new Fronts(5.0, 2.8504, -2.4626),
          new Fronts(5.5, 3.1373, -2.7058),
          new Fronts(6.0, 3.4241, -2.9486),
          new Fronts(6.5, 3.7102, -3.1913),
          new Fronts(7.0, 3.9958, -3.4338),
          new Fronts(7.5, 4.2813, -3.6762),
          new Fronts(8.0, 4.5662, -3.9186),
          new Fronts(8.5, 4.8515, -4.1609),
          new Fronts(9.0, 5.1359, -4.4032),
          new Fronts(9.5, 5.4205, -4.6456),
          new Fronts(10.0, 5.7044, -4.8879));

  private final boolean bounded;

  LockExchange(boolean bounded) {
    this.bounded = bounded;
  }

  @Override
  public About about() {
    return new About(
        bounded ? "bounded-fronts" : "lock-exchange",
        "fronts and energy budget at density ratio 0.7 and Re 4000"
            + (bounded ? ", with the limiter" : ""),
        250,
        List.of(24),
        LockExchanges.SIZE_UNIT);
  }

  @Override
  public void run(List<Integer> sizes, Findings findings) {
    findings.row("cells", "time", "front_dense", "front_light", "budget_residual");
    LineChart plot =
        findings.plot("fronts", new LineChart("Fronts", Axis.linear("time"), Axis.linear("x")));
    IntegralTable history = new IntegralTable();
    for (int cells : sizes) {
      history = Runs.toEnd(LockExchanges.load(cells, "discretization.bounded=" + bounded));
      for (int half = 1; half <= 20; half++) {
        double time = half / 2.0;
        findings.row(
            cells,
            time,
            at(history, time, Columns.FRONT_DENSE),
            at(history, time, Columns.FRONT_LIGHT),
            at(history, time, Columns.BUDGET_RESIDUAL));
      }
      for (String front : List.of(Columns.FRONT_DENSE, Columns.FRONT_LIGHT)) {
        plot.add(
            Series.line(front + ", " + cells, history.column(Columns.TIME), history.column(front)));
      }
    }
    judge(history, findings);
  }

  private void judge(IntegralTable finest, Findings findings) {
    double percent = bounded ? 1.5 : 2;
    for (Fronts fronts : REFERENCE) {
      findings.check(
          "dense front at t = " + Figures.brief(fronts.time()),
          at(finest, fronts.time(), Columns.FRONT_DENSE),
          Expected.withinPercent(fronts.dense(), percent));
      findings.check(
          "light front at t = " + Figures.brief(fronts.time()),
          at(finest, fronts.time(), Columns.FRONT_LIGHT),
          Expected.withinPercent(fronts.light(), percent));
    }
    findings.check(
        "budget residual, % of the energy released",
        Math.abs(LockExchanges.percentOfReleased(finest, Columns.BUDGET_RESIDUAL)),
        Expected.atMost(0.1));

    findings.compare(
        "overshoot, % of the density range", LockExchanges.overshoot(finest), "0 when resolved");
  }

  private static double at(IntegralTable history, double time, String column) {
    return LockExchanges.where(history, Columns.TIME, time, column);
  }
}
