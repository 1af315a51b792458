package org.pycno.solver.diagnostics.totals;

import java.util.Map;
import org.pycno.solver.diagnostics.Columns;
import org.pycno.solver.diagnostics.Diagnostic;
import org.pycno.solver.domain.Domain;
import org.pycno.solver.field.State;
import org.pycno.solver.form.Expr;
import org.pycno.solver.form.Vector;
import org.pycno.solver.form.WeakForm;
import org.pycno.solver.kernel.Kernel;
import org.pycno.solver.model.ExactSolution;
import org.pycno.solver.model.SpaceTimeFunction;
import org.pycno.solver.physics.FlowEquations;
import org.pycno.solver.time.Stepper;

/**
 * L² distances from an exact solution. The pressures are compared without their means, and at the
 * stage's time, which in Crank–Nicolson is the half step.
 */
public final class Errors implements Diagnostic {
  private final ExactSolution exact;
  private final double volume;
  private final Kernel kernel;

  /**
   * The last mean of the pressure's error. Taking it off first keeps the digits that a large one
   * would cost.
   */
  private double offset;

  public Errors(Domain domain, Stepper stepper, FlowEquations equations) {
    exact = domain.problem().exact();
    volume = domain.mesh().volume();
    State state = stepper.current();
    SpaceTimeFunction density = exact.density();
    SpaceTimeFunction pressure = exact.pressure();
    Expr rho =
        density == null
            ? Expr.ZERO
            : state.density().value().minus(Expr.of(density, stepper::time));
    Vector u =
        Vector.of(
            exact.velocity().size(),
            i ->
                state
                    .velocity()
                    .get(i)
                    .value()
                    .minus(Expr.of(exact.velocity().get(i), stepper::time)));
    Expr p =
        pressure == null
            ? Expr.ZERO
            : equations
                .physicalPressure()
                .minus(Expr.of(pressure, equations.level()::time))
                .minus(new Expr.Uniform(() -> offset));
    int degree = 2 * Math.max(domain.velocitySpace().degree(), domain.densitySpace().degree()) + 3;
    kernel =
        domain.compile(
            new WeakForm()
                .atLeastDegree(degree)
                .integrate(rho.squared())
                .integrate(u.dot(u))
                .integrate(p.squared())
                .integrate(domain.variables().pressureLevelIsFree() ? p : Expr.ZERO));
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
