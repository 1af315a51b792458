package org.pycno.jobs.verify;

import java.util.List;
import org.pycno.io.casefile.Case;
import org.pycno.io.plot.Axis;
import org.pycno.io.plot.LineChart;
import org.pycno.io.plot.Series;
import org.pycno.io.results.IntegralTable;
import org.pycno.solver.diagnostics.Columns;

/** Stabilisation must leave a smooth flow its rates, and carry a hopelessly coarse one through. */
final class Stabilization implements Study {
  private static final String ON = "discretization.stabilization=true";

  @Override
  public About about() {
    return new About(
        "stabilization",
        "a lock exchange at density ratio 0.1 and Re 1e5, and the manufactured rates",
        220,
        List.of(16),
        LockExchanges.SIZE_UNIT);
  }

  @Override
  public void run(List<Integer> sizes, Findings findings) {
    new Manufactured(List.of("si-medmac"), List.of(ON)).run(List.of(4, 8, 16), findings);
    LineChart plot =
        findings.plot(
            "range", new LineChart("Density range", Axis.linear("time"), Axis.linear("density")));
    for (int cells : sizes) {
      // Both fronts strike the end walls well before the end.
      Case tank =
          LockExchanges.load(
              cells,
              "discretization={formulation='si-medmac'}",
              ON,
              "parameters.gamma=0.1",
              "parameters.Re=1e5",
              "parameters.left=3",
              "parameters.right=5",
              "parameters.width=1/n");
      IntegralTable history = Runs.untilFailure(tank);
      String name = cells + " cells: ";
      for (String column : List.of(Columns.DENSITY_MIN, Columns.DENSITY_MAX)) {
        plot.add(Series.line(name + column, history.column(Columns.TIME), history.column(column)));
      }
      findings.check(name + "time reached", history.last(Columns.TIME), Expected.atLeast(10));
      findings.check(
          name + "least density",
          LockExchanges.least(history, Columns.DENSITY_MIN),
          new Expected(Double.MIN_VALUE, Double.POSITIVE_INFINITY, "positive"));
      findings.check(
          name + "drift of mass",
          Runs.drift(history.column(Columns.MASS), history.value(Columns.MASS, 0)),
          Expected.atMost(tank.problem().solver().tolerance()));
      findings.check(
          name + "overshoot, % of the range", LockExchanges.overshoot(history), Expected.atMost(5));
    }
  }
}
