package org.pycno.solver.diagnostics;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.pycno.solver.form.Expr;
import org.pycno.solver.form.Vector;
import org.pycno.solver.form.WeakForm;
import org.pycno.solver.kernel.Kernel;
import org.pycno.solver.limiter.BoundedTransport;
import org.pycno.solver.model.Physics;
import org.pycno.solver.physics.Carried;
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
  private static final String SAVED_ENERGY = "budget_initial_energy";

  /**
   * One line of the budget.
   *
   * @param sign 1 for a gain of energy, and −1 for a loss
   * @param applies whether the case can have it. Otherwise it has a column only if an earlier part
   *     of the run gave it a value
   */
  private record Term(String column, int sign, boolean applies) {}

  /** Checkpoints hold the terms in this order, so a new one goes last. */
  private final List<Term> terms = new ArrayList<>();

  private final WeakForm rates = new WeakForm();
  private final RunningIntegrals integrals;
  private final @Nullable Kernel limiterWork;
  private final int limiterTerm;
  private final Kernel rateKernel;
  private final @Nullable BoundaryWork boundaryWork;

  /** Unknown until the first row. */
  private double initialEnergy = Double.NaN;

  Budget(Observed run) {
    Physics physics = run.problem().physics();
    Flow flow = run.equations().flow();
    Transport transport = run.equations().transport();
    Vector g = Vector.constant(physics.gravity());
    Vector j = transport.kappa().times(flow.gradRho());
    // Diffusing mass does the work (j·∇u, u). The Guermond–Popov flux cancels it, and so the
    // artificial diffusivity has no part in this term.
    Expr carried = flow.u().dot(flow.gradU().times(j));
    Vector force = Vector.of(g.size(), i -> Expr.of(physics.force().get(i), run.stage()::time));
    add(
        run,
        new Term(Columns.VISCOUS_DISSIPATION, -1, true),
        transport.mu().times(flow.strain().contract(flow.gradU())));
    add(
        run,
        new Term(Columns.ARTIFICIAL_DISSIPATION, -1, true),
        transport.artificial().stress(flow).contract(flow.gradU()));
    add(
        run,
        new Term(Columns.DIFFUSION_WORK, 1, true),
        weighed(run, field -> field.diffusion().dot(g)));
    add(
        run,
        new Term(Columns.FLUX_WORK, 1, true),
        Force.viscousFlux(physics.viscousFlux(), flow, j).power(flow).plus(carried));
    add(run, new Term(Columns.FORCE_WORK, 1, true), force.dot(flow.u()));
    limiterTerm = terms.size();
    add(run, new Term(Columns.LIMITER_WORK, 1, run.limiter().isPresent()), Expr.ZERO);
    Expr phi = g.dot(Vector.position(g.size())).times(-1);
    limiterWork = run.limiter().map(limiter -> limiterWork(run, limiter, phi)).orElse(null);
    addSettling(run, g, phi);
    addSponge(run, phi);
    add(run, new Term(Columns.BOUNDARY_WORK, 1, BoundaryWork.applies(run)), Expr.ZERO);
    boundaryWork = BoundaryWork.applies(run) ? new BoundaryWork(run, phi) : null;
    rateKernel = run.domain().compile(rates);
    integrals = new RunningIntegrals(run, "budget", terms.size(), () -> rates(run));
  }

  private double[] rates(Observed run) {
    double[] all = rateKernel.evaluate();
    // Before the first step there is no residual to take it from.
    if (boundaryWork != null && run.stepper().count() > 0) {
      all[all.length - 1] = boundaryWork.rate();
    }
    return all;
  }

  /** The sum over the density and the scalars, each times its weight. */
  private static Expr weighed(Observed run, Function<Carried, Expr> term) {
    return run.equations().carried().stream()
        .map(field -> term.apply(field).times(field.weight()))
        .reduce(Expr.ZERO, Expr::plus);
  }

  /** Particles lose potential energy as they sink, and take the rest with them onto the bed. */
  private void addSettling(Observed run, Vector g, Expr phi) {
    add(
        run,
        new Term(Columns.SETTLING_WORK, 1, !run.domain().variables().settling().isEmpty()),
        weighed(run, field -> field.value().times(field.settling().dot(g)).times(-1)));
    for (int i = 0; i < run.domain().boundaries().conditions().size(); i++) {
      int boundary = i;
      rates
          .on(run.domain().surface(boundary))
          .andIntegrate(weighed(run, field -> field.deposition(boundary)).times(phi).times(-1));
    }
  }

  private void addSponge(Observed run, Expr phi) {
    Flow flow = run.equations().flow();
    Expr drag = flow.rho().times(run.equations().surroundings().drag(flow.u()).dot(flow.u()));
    Expr taken =
        run.equations().carried().get(0).relaxation().times(flow.speedSquared()).times(0.5);
    add(
        run,
        new Term(Columns.SPONGE_WORK, 1, !run.problem().physics().sponge().isZero()),
        drag.plus(taken).plus(weighed(run, Carried::relaxation).times(phi)).times(-1));
  }

  private void add(Observed run, Term term, Expr rate) {
    terms.add(term);
    run.equations().divergence().integrate(rates, rate);
  }

  /** The limiter moves mass and leaves the velocity alone. */
  private static Kernel limiterWork(Observed run, BoundedTransport limiter, Expr phi) {
    Vector u = run.stepper().current().velocity().value();
    Function<Carried, Expr> moved =
        field -> field.varies() ? limiter.change(field.variable()).value() : Expr.ZERO;
    Expr kinetic = moved.apply(run.equations().carried().get(0)).times(u.dot(u)).times(0.5);
    return run.domain()
        .compile(new WeakForm().integrate(kinetic.plus(weighed(run, moved).times(phi))));
  }

  @Override
  public void start() {
    integrals.start();
  }

  @Override
  public void stepped() {
    integrals.stepped();
    if (limiterWork != null) {
      integrals.add(limiterTerm, limiterWork.evaluate()[0]);
    }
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
    for (int i = 0; i < terms.size(); i++) {
      Term term = terms.get(i);
      if (term.applies || total.sums()[i] != 0) {
        row.put(term.column, total.sums()[i]);
      }
      residual -= term.sign * total.sums()[i];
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
