package org.pycno.solver.diagnostics.budget;

import java.util.EnumSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.pycno.solver.diagnostics.Columns;
import org.pycno.solver.diagnostics.Diagnostic;
import org.pycno.solver.domain.Domain;
import org.pycno.solver.field.State;
import org.pycno.solver.form.Expr;
import org.pycno.solver.form.WeakForm;
import org.pycno.solver.kernel.Kernel;
import org.pycno.solver.limiter.BoundedTransport;
import org.pycno.solver.physics.BudgetLine;
import org.pycno.solver.physics.Carried;
import org.pycno.solver.physics.EnergyRates;
import org.pycno.solver.physics.ExtendedDivergence;
import org.pycno.solver.physics.Flow;
import org.pycno.solver.physics.FlowEquations;
import org.pycno.solver.state.StateReader;
import org.pycno.solver.state.StateWriter;
import org.pycno.solver.terms.Weight;
import org.pycno.solver.time.Stepper;

/**
 * Where the kinetic and potential energy has gone. Each line is the time integral of its own rate,
 * and none is inferred from the others, so the residual checks the run.
 */
public final class Budget implements Diagnostic {
  private static final String SAVED_ENERGY = "budget_initial_energy";

  /**
   * The lines that this case can have. Another has a column only if an earlier part of the run gave
   * it a value.
   */
  private final Set<BudgetLine> lines = EnumSet.noneOf(BudgetLine.class);

  private final Stepper stepper;
  private final Kernel rates;
  private final Optional<BoundaryWork> boundaryWork;
  private final Optional<Kernel> limiterWork;
  private final RunningIntegrals integrals;

  /** Unknown until the first row. */
  private double initialEnergy = Double.NaN;

  /** Collective. */
  public Budget(
      Domain domain,
      Stepper stepper,
      FlowEquations equations,
      Optional<BoundaryWork> boundaryWork,
      Optional<BoundedTransport> limiter) {
    this.stepper = stepper;
    this.boundaryWork = boundaryWork;
    WeakForm form = new WeakForm();
    for (BudgetLine line : BudgetLine.values()) {
      form.integrate(Expr.ZERO);
      equations.addTo(collecting(line, domain, equations.divergence(), form));
    }
    rates = domain.compile(form);
    limiterWork = limiter.map(bounded -> limiterWork(domain, stepper.current(), bounded));
    limiter.ifPresent(bounded -> lines.add(BudgetLine.LIMITER_WORK));
    boundaryWork.ifPresent(work -> lines.add(BudgetLine.BOUNDARY_WORK));
    integrals =
        new RunningIntegrals(
            domain, stepper, "budget", BudgetLine.values().length, this::measureRates);
  }

  /** Adds the terms' parts of one line to the form's last integral. */
  private EnergyRates collecting(
      BudgetLine wanted, Domain domain, ExtendedDivergence divergence, WeakForm form) {
    return new EnergyRates() {
      @Override
      public void add(BudgetLine line, Expr rate) {
        if (line == wanted) {
          lines.add(line);
          divergence.andIntegrate(form, rate);
        }
      }

      @Override
      public void addOn(int boundary, BudgetLine line, Expr rate) {
        if (line == wanted) {
          lines.add(line);
          form.on(domain.surface(boundary)).andIntegrate(rate);
        }
      }
    };
  }

  private double[] measureRates() {
    double[] all = rates.evaluate();
    if (boundaryWork.isPresent() && stepper.isBalanced()) {
      all[BudgetLine.BOUNDARY_WORK.ordinal()] += boundaryWork.get().rate();
    }
    return all;
  }

  /** The limiter moves mass and leaves the velocity alone. */
  private static Kernel limiterWork(Domain domain, State current, BoundedTransport limiter) {
    Flow flow = Flow.of(current, domain.problem().physics());
    Weight weight = new Weight(domain.mesh().source(), domain.problem());
    Function<Carried, Expr> moved =
        c -> c.varies() ? limiter.change(c.variable()).value() : Expr.ZERO;
    Expr kinetic = moved.apply(flow.density()).times(flow.speedSquared()).times(0.5);
    return domain.compile(
        new WeakForm().integrate(kinetic.plus(weight.of(flow, moved).times(weight.potential()))));
  }

  @Override
  public void start() {
    integrals.start();
  }

  @Override
  public void stepped() {
    integrals.stepped();
    limiterWork.ifPresent(
        work -> integrals.add(BudgetLine.LIMITER_WORK.ordinal(), work.evaluate()[0]));
  }

  @Override
  public Tally measure() {
    return new Tally(integrals.totals(), new double[0]);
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
    for (BudgetLine line : BudgetLine.values()) {
      double amount = total.sums()[line.ordinal()];
      if (line.isAlwaysShown() || lines.contains(line) || amount != 0) {
        row.put(line.column(), amount);
      }
      residual -= line.sign() * amount;
    }
    row.put(Columns.BUDGET_RESIDUAL, residual);
  }

  @Override
  public void save(StateWriter out) {
    integrals.save(out);
    out.numbers(SAVED_ENERGY, new double[] {initialEnergy});
  }

  /** A budget that is switched on at a resumption counts from there. */
  @Override
  public void restore(StateReader in) {
    integrals.restore(in);
    if (in.has(SAVED_ENERGY)) {
      initialEnergy = in.numbers(SAVED_ENERGY)[0];
    }
  }
}
