package org.pycno.solver.diagnostics;

import java.util.Map;
import org.pycno.solver.field.State;
import org.pycno.solver.form.Expr;
import org.pycno.solver.form.Vector;
import org.pycno.solver.form.WeakForm;
import org.pycno.solver.kernel.Kernel;
import org.pycno.solver.model.ExactSolution;
import org.pycno.solver.model.SpaceTimeFunction;

/**
 * L² distances from an exact solution. The pressures are compared without their means, and at the
 * stage's time, which in Crank–Nicolson is the half step.
 */
final class Errors implements Diagnostic {
  private final ExactSolution exact;
  private final double volume;
  private final Kernel kernel;

  /**
   * The last mean of the pressure's error. Taking it off first keeps the digits that a large one
   * would cost.
   */
  private double offset;

  Errors(Observed run) {
    exact = run.problem().exact();
    volume = run.domain().mesh().volume();
    State state = run.stepper().current();
    SpaceTimeFunction density = exact.density();
    SpaceTimeFunction pressure = exact.pressure();
    Expr rho =
        density == null
            ? Expr.ZERO
            : state.density().value().minus(Expr.of(density, run.stepper()::time));
    Vector u =
        Vector.of(
            exact.velocity().size(),
            i ->
                state
                    .velocity()
                    .get(i)
                    .value()
                    .minus(Expr.of(exact.velocity().get(i), run.stepper()::time)));
    Expr p =
        pressure == null
            ? Expr.ZERO
            : run.equations()
                .physicalPressure()
                .minus(Expr.of(pressure, run.stage()::time))
                .minus(new Expr.Uniform(() -> offset));
    int degree =
        2 * Math.max(run.domain().velocitySpace().degree(), run.domain().densitySpace().degree())
            + 3;
    kernel =
        run.domain()
            .compile(
                new WeakForm()
                    .atLeastDegree(degree)
                    .integrate(rho.squared())
                    .integrate(u.dot(u))
                    .integrate(p.squared())
                    .integrate(run.domain().variables().pressureLevelIsFree() ? p : Expr.ZERO));
  }

  @Override
  public Tally measure() {
    return new Tally(kernel.evaluate(), new double[0]);
  }

  @Override
  public void report(Tally total, Map<String, Double> row) {
    double[] sums = total.sums();
    if (exact.density() != null) {
      row.put(Columns.ERROR_DENSITY, Math.sqrt(sums[0]));
    }
    if (!exact.velocity().isEmpty()) {
      row.put(Columns.ERROR_VELOCITY, Math.sqrt(sums[1]));
    }
    if (exact.pressure() != null) {
      row.put(Columns.ERROR_PRESSURE, Math.sqrt(Math.max(0, sums[2] - sums[3] * sums[3] / volume)));
      offset += sums[3] / volume;
    }
  }
}
