package org.pycno.solver.physics;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.pycno.solver.constraint.Constraints;
import org.pycno.solver.domain.Domain;
import org.pycno.solver.field.Bounds;
import org.pycno.solver.field.State;
import org.pycno.solver.field.Variable;
import org.pycno.solver.form.Expr;
import org.pycno.solver.form.Field;
import org.pycno.solver.form.Tensor;
import org.pycno.solver.form.Vector;
import org.pycno.solver.form.WeakForm;
import org.pycno.solver.model.Formulation;

/**
 * The three forms and all formulations, as one set of equations: inertia − tendency = 0. The {@link
 * Term}s add all but advection and the pressure. docs/method.md has the same letters.
 */
public final class FlowEquations {
  private final Domain domain;
  private final List<Term> terms;
  private final Formulation alpha;
  private final double s;
  private final TimeLevel level;
  private final Flow flow;
  private final Surroundings surroundings;
  private final Tendency tendency;
  private final Map<Variable, Advection> advection = new LinkedHashMap<>();
  private final Advection density;
  private final ExtendedDivergence divergence;
  private final Load load;
  private final Ledger ledger;

  /** Collective. */
  public FlowEquations(Domain domain, Constraints constraints, List<Term> terms) {
    this.domain = domain;
    this.terms = terms;
    alpha = domain.discretization().formulation();
    s = domain.discretization().form().s();
    level = new TimeLevel(domain);
    flow = Flow.of(level.state(), domain.problem().physics());
    surroundings = new Surroundings(domain, level::time);
    tendency = new Tendency(domain.dimension());
    terms.forEach(term -> term.addTo(tendency, flow, surroundings));
    flow.carried().forEach(c -> advection.put(c.variable(), new Advection(domain, flow, c)));
    density = advectionOf(flow.density());
    divergence = new ExtendedDivergence(constraints, flow);
    load = new Load(domain, tendency.given());
    ledger = new Ledger(domain, constraints, this, tendency);
  }

  /** (Dc, ψ) for each carried field, and (ρ Du + s u Dρ, v). */
  public WeakForm inertia(State residual, Rates rates) {
    WeakForm form = new WeakForm();
    flow.varying().forEach(c -> form.add(residual.scalar(c.variable()), rates.of(c)));
    return form.add(
        residual.velocity(),
        flow.rho().times(rates.velocity()).plus(rates.of(flow.density()).times(s).times(flow.u())));
  }

  /**
   * Minus the tendency, apart from the {@link #load}, and the equations that have no inertia: those
   * of P and θ.
   */
  public WeakForm minusTendency(State residual) {
    Expr theta = level.state().theta().map(Field::value).orElse(flow.speedSquared());
    Expr thetaExcess = theta.minus(flow.speedSquared()).times(s - 0.5);
    Force force = tendency.force().plus(forceOfMassExchange());
    Expr pi = physicalPressure().minus(density.shifted().times(thetaExcess)).plus(force.pressure());

    WeakForm form = new WeakForm();
    for (Carried c : flow.varying()) {
      form.add(
          residual.scalar(c.variable()),
          advectionOf(c).rate().minus(tendency.source(c).plus(tendency.drift(c))),
          tendency.diffusion(c));
    }
    form.add(
        residual.velocity(),
        momentumAdvection(thetaExcess).minus(force.source()),
        force.flux().plus(Tensor.isotropic(domain.dimension(), pi)).times(Expr.of(-1)));
    form.add(residual.pressure(), flow.divU());
    residual
        .theta()
        .ifPresent(projection -> form.add(projection, theta.minus(flow.speedSquared())));
    divergence.extend(form, residual.velocity(), pi);
    for (int boundary = 0; boundary < domain.boundaries().conditions().size(); boundary++) {
      WeakForm surface = form.on(domain.surface(boundary));
      surface.add(residual.velocity(), tendency.traction(boundary).times(-1));
      for (Carried c : flow.varying()) {
        surface.add(residual.scalar(c.variable()), tendency.influx(boundary, c).times(-1));
      }
    }
    return form;
  }

  /** m·∇u + s (u·∇ρ) u + [α_m ρ − (1−s) α_ρ (ρ − ρ̄)] (div u) u + (s−½)(θ − |u|²) ∇ρ. */
  private Vector momentumAdvection(Expr thetaExcess) {
    Vector u = flow.u();
    Expr bracket = flow.rho().times(alpha.alphaM()).minus(density.shifted().times(1 - s));
    Expr alongU = u.dot(flow.gradRho()).times(s).plus(bracket.times(flow.divU()));
    return flow.rho()
        .times(flow.gradU().times(u))
        .plus(alongU.times(u))
        .plus(thetaExcess.times(flow.gradRho()));
  }

  /**
   * What the form owes to the density's source q and its diffusive flux j: s (q u, v) + (1−s)
   * [(j·∇u, v) + (j·∇v, u)].
   */
  private Force forceOfMassExchange() {
    Vector share = massDiffusion().times(1 - s);
    Vector brought = tendency.source(flow.density()).times(s).times(flow.u());
    return new Force(brought.plus(flow.gradU().times(share)), flow.u().outer(share), Expr.ZERO);
  }

  /** p = P + α_P ρ|u|² + ½ α_ρ ρ̄ |u|², up to a constant. */
  public Expr physicalPressure() {
    Expr factor = flow.rho().times(alpha.alphaP()).plus(density.mean().times(alpha.alphaRho() / 2));
    return level.state().pressure().value().plus(factor.times(flow.speedSquared()));
  }

  /**
   * Outputs take the mean of this off the physical pressure: itself, unless a boundary sets its
   * level.
   */
  public Expr pressureLevel() {
    return domain.variables().pressureLevelIsFree() ? physicalPressure() : Expr.ZERO;
  }

  /** u·∇ρ + α_ρ (div u)(ρ − ρ̄). */
  public Expr massAdvection() {
    return density.rate();
  }

  /** j. */
  public Vector massDiffusion() {
    return tendency.diffusion(flow.density());
  }

  /**
   * What leaves through each unit of a boundary's area, apart from what holding the field's value
   * takes.
   */
  public Expr outflow(int boundary, Carried c) {
    Vector velocity =
        domain.boundaries().get(boundary).letsFluidThrough()
            ? flow.u().plus(c.settling())
            : c.settling();
    return velocity.dot(flow.n()).times(c.value()).minus(tendency.influx(boundary, c));
  }

  /** The part of that which stays as a deposit. */
  public Expr deposit(int boundary, Carried c) {
    return tendency.deposit(boundary, c);
  }

  public Ledger ledger() {
    return ledger;
  }

  /** See {@link Equations#deposition}. */
  public double[] deposition() {
    return ledger.rates();
  }

  /**
   * Brings ρ̄, the scalars' means and what the terms measure up to date with the level. Collective.
   */
  public void updateMeans() {
    advection.values().forEach(Advection::updateMean);
    surroundings.measure();
  }

  private Advection advectionOf(Carried c) {
    return requireNonNull(advection.get(c.variable()));
  }

  /** Lets each term add its part of the energy budget. */
  public void addTo(EnergyRates budget) {
    terms.forEach(term -> term.addTo(budget, flow, surroundings));
  }

  /** How fast the terms can change a flow. */
  public Pace paceOf(Flow changing) {
    Pace pace = new Pace();
    terms.forEach(term -> term.addTo(pace, changing, surroundings));
    return pace;
  }

  /** Lets each term make room for the values that it can bring. */
  public void widen(Bounds bounds) {
    terms.forEach(term -> term.widen(bounds));
  }

  public TimeLevel level() {
    return level;
  }

  /** The level, as the equations see it. */
  public Flow flow() {
    return flow;
  }

  public Transport transport() {
    return tendency.transport();
  }

  public ExtendedDivergence divergence() {
    return divergence;
  }

  public Load load() {
    return load;
  }
}
