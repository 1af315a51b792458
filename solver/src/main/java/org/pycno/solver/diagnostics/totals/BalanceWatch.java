package org.pycno.solver.diagnostics.totals;

import java.util.Locale;
import java.util.Map;
import org.apache.logging.log4j.LogManager;
import org.pycno.solver.diagnostics.Columns;
import org.pycno.solver.diagnostics.Diagnostic;
import org.pycno.solver.domain.Domain;
import org.pycno.solver.model.Degrees;
import org.pycno.solver.state.StateReader;
import org.pycno.solver.state.StateWriter;

/** Warns when a scalar's total and its accounts stop adding up to a constant. */
final class BalanceWatch {
  /** As a share of the most that there has been of the scalar, or that has gone anywhere. */
  private static final double TOLERANCE = 1e-3;

  /**
   * BDF's earlier levels lack the accounts that a saved run did not keep. It forgets them within so
   * many steps.
   */
  private static final int STEPS_TO_FORGET = 20;

  private final Domain domain;
  private final String name;
  private double expected = Double.NaN;
  private double imbalance;
  private double scale;
  private double firstStep = Double.NaN;
  private int unwatchedSteps;
  private boolean warned;

  BalanceWatch(Domain domain, String name) {
    this.domain = domain;
    this.name = name;
  }

  /** {@code size} is what the balance's error is measured against. */
  void check(Map<String, Double> row, double balance, double size) {
    double step = Diagnostic.column(row, Columns.STEP);
    firstStep = Double.isNaN(firstStep) ? step : firstStep;
    if (step <= firstStep + unwatchedSteps) {
      expected = balance - imbalance;
    }
    imbalance = balance - expected;
    scale = Math.max(scale, size);
    if (!warned && Math.abs(imbalance) > TOLERANCE * scale) {
      warned = true;
      if (domain.communicator().isRoot()) {
        LogManager.getLogger(BalanceWatch.class)
            .warn(
                String.format(
                    Locale.ROOT,
                    "At t = %.4g the balance of %s does not close: its total, with all that has settled or left, is off by %.3g in %.3g. %s",
                    Diagnostic.column(row, Columns.TIME),
                    name,
                    imbalance,
                    scale,
                    advice()));
      }
    }
  }

  private String advice() {
    Degrees k = domain.discretization().degrees();
    if (k.density() > k.pressure() && domain.discretization().formulation().alphaRho() != 1) {
      return "This formulation keeps it only if the density's degree is no higher than the pressure's.";
    }
    return domain.boundaries().prescribeVelocity() && domain.variables().pressureLevelIsFree()
        ? "The prescribed velocities may not balance at the nodes; refine the mesh there, or make an outlet \"outflow\"."
        : "A smaller solver.tolerance may help.";
  }

  void save(StateWriter out) {
    out.numbers(name + "_balance", new double[] {imbalance, scale});
  }

  void restore(StateReader in) {
    if (in.has(name + "_balance")) {
      double[] saved = in.numbers(name + "_balance");
      imbalance = saved[0];
      scale = saved[1];
    } else {
      unwatchedSteps = STEPS_TO_FORGET;
    }
  }
}
