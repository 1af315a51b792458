package org.pycno.solver.diagnostics;

import java.util.List;
import java.util.Map;
import org.pycno.solver.form.Scalar;
import org.pycno.solver.form.Vector;
import org.pycno.solver.form.WeakForm;
import org.pycno.solver.kernel.Kernel;
import org.pycno.solver.model.Physics;
import org.pycno.solver.physics.Flow;
import org.pycno.solver.physics.Force;
import org.pycno.solver.physics.Transport;
import org.pycno.solver.state.StateReader;
import org.pycno.solver.state.StateWriter;

/**
 * Where the kinetic and potential energy has gone. Each term is the time integral of its own rate,
 * and none is inferred from the others, so the residual checks the run.
 */
final class Budget implements Diagnostic {
  private static final List<String> TERMS =
      List.of(
          Columns.VISCOUS_DISSIPATION,
          Columns.ARTIFICIAL_DISSIPATION,
          Columns.DIFFUSION_WORK,
          Columns.FLUX_WORK,
          Columns.FORCE_WORK);

  /** The first terms are losses, and the others gains. */
  private static final int LOSSES = 2;

  private static final String SAVED_TERMS = "budget_terms";
  private static final String SAVED_RATES = "budget_rates";
  private static final String SAVED_ENERGY = "budget_initial_energy";

  private final Observed run;
  private final Kernel rates;

  /** This rank's part of each term, and of its rate at the last stage. */
  private final double[] totals = new double[TERMS.size()];

  private final double[] lastRates = new double[TERMS.size()];

  /** Unknown until the first row. */
  private double initialEnergy = Double.NaN;

  Budget(Observed run) {
    this.run = run;
    Physics physics = run.problem().physics();
    Flow flow = Flow.of(run.stage().unknown());
    Transport physical = Transport.of(physics, flow.rho());
    Scalar shear = flow.strain().contract(flow.gradU());
    Vector j = physical.kappa().times(flow.gradRho());
    // Diffusing mass does the work (j·∇u, u). The Guermond–Popov flux cancels it, and so the
    // artificial diffusivity has no part in this term.
    Scalar carried = flow.u().dot(flow.gradU().times(j));
    Vector allDiffusion = run.equations().transport().kappa().times(flow.gradRho());
    Vector force =
        Vector.of(flow.u().size(), i -> Scalar.of(physics.force().get(i), run.stage()::time));
    rates =
        run.domain()
            .compile(
                new WeakForm()
                    .integrate(physical.mu().times(shear))
                    .integrate(run.equations().artificial().mu().times(shear))
                    .integrate(allDiffusion.dot(Vector.constant(physics.gravity())))
                    .integrate(
                        Force.viscousFlux(physics.viscousFlux(), flow, j).power(flow).plus(carried))
                    .integrate(force.dot(flow.u())));
  }

  @Override
  public void start() {
    // Restored rates stay: the artificial viscosity that they were measured with has moved on.
    if (Double.isNaN(initialEnergy)) {
      System.arraycopy(rates.evaluate(), 0, lastRates, 0, lastRates.length);
    }
  }

  @Override
  public void stepped() {
    double[] now = rates.evaluate();

    for (int i = 0; i < totals.length; i++) {
      totals[i] += run.stepper().integrateOverStep(lastRates[i], now[i]);
      lastRates[i] = now[i];
    }
  }

  @Override
  public Tally measure() {
    return new Tally(totals.clone(), new double[0]);
  }

  @Override
  public void report(Tally total, Map<String, Double> row) {
    double energy =
        Diagnostic.column(row, Columns.KINETIC_ENERGY)
            + Diagnostic.column(row, Columns.POTENTIAL_ENERGY);
    if (Double.isNaN(initialEnergy)) {
      initialEnergy = energy;
    }
    double residual = energy - initialEnergy;
    for (int i = 0; i < totals.length; i++) {
      row.put(TERMS.get(i), total.sums()[i]);
      residual += i < LOSSES ? total.sums()[i] : -total.sums()[i];
    }
    row.put(Columns.BUDGET_RESIDUAL, residual);
  }

  @Override
  public void save(StateWriter out) {
    out.numbers(SAVED_TERMS, summed(totals));
    out.numbers(SAVED_RATES, summed(lastRates));
    out.numbers(SAVED_ENERGY, new double[] {initialEnergy});
  }

  private double[] summed(double[] parts) {
    double[] sums = parts.clone();
    run.domain().communicator().sum(sums);
    return sums;
  }

  /** A budget that is switched on at a resumption counts from there. */
  @Override
  public void restore(StateReader in) {
    if (in.has(SAVED_RATES)) {
      initialEnergy = in.numbers(SAVED_ENERGY)[0];
      double[] sums = in.numbers(SAVED_TERMS);
      double[] summedRates = in.numbers(SAVED_RATES);
      if (run.domain().communicator().isRoot()) {
        System.arraycopy(sums, 0, totals, 0, totals.length);
        System.arraycopy(summedRates, 0, lastRates, 0, lastRates.length);
      }
    }
  }
}
