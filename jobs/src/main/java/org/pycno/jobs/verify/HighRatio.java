package org.pycno.jobs.verify;

import java.util.List;
import org.pycno.io.casefile.Case;
import org.pycno.io.results.IntegralTable;
import org.pycno.solver.diagnostics.Columns;

/** A lock exchange between fluids as different as water and a heavy gas, with the limiter. */
final class HighRatio implements Study {
  private static final double END = 4;

  @Override
  public About about() {
    return new About(
        "high-ratio",
        "a bounded lock exchange at density ratio 0.01",
        60,
        List.of(8),
        LockExchanges.SIZE_UNIT);
  }

  @Override
  public void run(List<Integer> sizes, Findings findings) {
    findings.row("cells", "steps", "dense_speed", "light_speed", "limiter_percent");
    for (int cells : sizes) {
      // The dense front strikes the end wall before the end.
      Case tank =
          LockExchanges.load(
              cells,
              "parameters.gamma=0.01",
              "parameters.left=2",
              "parameters.right=3",
              "parameters.width=1/n",
              "physics.viscous_flux=guermond-popov",
              "discretization.stabilization=0.1",
              "time.end=" + END);
      IntegralTable history = Runs.untilFailure(tank);
      String name = cells + " cells: ";
      findings.check(name + "time reached", history.last(Columns.TIME), Expected.atLeast(END));
      findings.check(
          name + "overshoot, % of the range",
          LockExchanges.overshoot(history),
          Expected.atMost(1e-12));
      findings.check(
          name + "drift of mass",
          Runs.drift(history, Columns.MASS),
          Expected.atMost(tank.problem().solver().tolerance()));
      double light = -speed(history, Columns.FRONT_LIGHT);
      findings.compare(name + "speed of the light front", light, "0.5 for Benjamin's cavity");
      findings.row(
          cells,
          history.rowCount() - 1,
          speed(history, Columns.FRONT_DENSE),
          light,
          LockExchanges.percentOfReleased(history, Columns.LIMITER_WORK));
    }
  }

  /** The mean from t = 1.5 to 2.5. */
  private static double speed(IntegralTable history, String front) {
    return LockExchanges.where(history, Columns.TIME, 2.5, front)
        - LockExchanges.where(history, Columns.TIME, 1.5, front);
  }
}
