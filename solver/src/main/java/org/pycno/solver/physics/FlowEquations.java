package org.pycno.solver.physics;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pycno.solver.boundary.BoundaryCondition;
import org.pycno.solver.boundary.FacetFlow;
import org.pycno.solver.boundary.HydrostaticPressure;
import org.pycno.solver.constraint.Constraints;
import org.pycno.solver.domain.Domain;
import org.pycno.solver.field.State;
import org.pycno.solver.form.Expr;
import org.pycno.solver.form.Field;
import org.pycno.solver.form.Tensor;
import org.pycno.solver.form.Vector;
import org.pycno.solver.form.WeakForm;
import org.pycno.solver.kernel.Kernel;
import org.pycno.solver.model.Conserve;
import org.pycno.solver.model.Formulation;
import org.pycno.solver.model.Physics;
import org.pycno.solver.model.Problem;
import org.pycno.solver.model.Scheme;
import org.pycno.solver.model.Tracer;
import org.pycno.solver.model.ViscousFlux;

/**
 * The three forms and all formulations, as one set of equations. docs/method.md has them in the
 * same letters.
 */
public final class FlowEquations implements Equations {
  private final Domain domain;
  private final Stage stage;
  private final Physics physics;
  private final Formulation alpha;
  private final double s;
  private final Scheme scheme;
  private final Flow flow;
  private final ExtendedDivergence divergence;
  private final Transport transport;
  private final Surroundings surroundings;

  /** The density, and then the scalars. */
  private final List<Carried> carried;

  private final Carried density;
  private final Expr rho;
  private final Vector u;
  private final Expr dRho;
  private final Vector du;
  private final Vector j;
  private final FacetFlow facet;
  private final Load load;
  private final Kernel deposition;
  private final @Nullable EnergyMultiplier multiplier;

  public FlowEquations(
      Domain domain,
      Problem problem,
      Stage stage,
      Constraints constraints,
      ArtificialViscosity artificial) {
    this.domain = domain;
    this.stage = stage;
    physics = problem.physics();
    alpha = problem.discretization().formulation();
    s = problem.discretization().form().s();
    scheme = problem.time().scheme();
    flow = Flow.of(stage.unknown());
    rho = flow.rho();
    u = flow.u();
    transport = Transport.of(physics, rho, artificial);
    surroundings = new Surroundings(domain);
    carried =
        Stream.concat(
                Stream.of(Optional.<Tracer>empty()), physics.tracers().stream().map(Optional::of))
            .map(tracer -> new Carried(domain, stage, flow, transport, surroundings, tracer))
            .toList();
    density = carried.get(0);
    dRho = density.rate();
    // An explicit scheme asks for the rest of the equation, and inverts the time derivative itself.
    du =
        scheme.isExplicit()
            ? Vector.zero(u.size())
            : stage.derivative(stage.unknown().velocity(), stage.anchor().velocity());
    divergence = new ExtendedDivergence(constraints, flow);
    j = density.diffusion();
    facet =
        new FacetFlow(
            rho,
            u,
            flow.gradU(),
            transport.mu(),
            stage::time,
            new HydrostaticPressure(domain.mesh().source(), problem));
    deposition = domain.compile(depositionRates());
    load = new Load(domain, physics, stage, differencesMomentum());
    multiplier =
        problem.discretization().conserve() == Conserve.BOTH && density.varies()
            ? new EnergyMultiplier(domain, flow, divergence, energyDefect())
            : null;
  }

  @Override
  public WeakForm form(State residual) {
    State x = stage.unknown();
    Expr theta = x.theta().map(Field::value).orElse(flow.speedSquared());
    Expr thetaExcess = theta.minus(flow.speedSquared()).times(s - 0.5);
    Force diffusion = diffusiveForce();

    Expr buoyancy = weight().minus(Expr.of(physics.referenceDensity()));
    Vector source =
        inertia(thetaExcess)
            .plus(rho.times(2).times(Vector.constant(physics.rotation()).cross(u)))
            .plus(spongeDrag())
            .minus(buoyancy.times(Vector.constant(physics.gravity())))
            .minus(diffusion.source());
    if (multiplier != null) {
      source = source.plus(multiplier.force());
    }
    Expr pi =
        physicalPressure()
            .minus(density.shifted().times(thetaExcess))
            .plus(totalEnergyTerm())
            .plus(diffusion.pressure());
    Tensor flux =
        transport.stress(flow).minus(Tensor.isotropic(u.size(), pi)).minus(diffusion.flux());

    WeakForm form = new WeakForm();
    carried.forEach(field -> field.addTo(form, residual, facet));
    form.add(residual.velocity(), source, flux).add(residual.pressure(), flow.divU());
    residual.theta().ifPresent(projection -> form.add(projection, theta.minus(thetaTarget())));
    divergence.extend(form, residual.velocity(), pi);

    List<BoundaryCondition> conditions = domain.boundaries().conditions();
    for (int boundary = 0; boundary < conditions.size(); boundary++) {
      form.on(domain.surface(boundary))
          .add(residual.velocity(), conditions.get(boundary).momentumTerm(facet));
    }
    return form;
  }

  /** b = ρ + Σ β c: the density that gravity acts on. */
  public Expr weight() {
    return carried.stream()
        .map(field -> field.value().times(field.weight()))
        .reduce(Expr.ZERO, Expr::plus);
  }

  /** σρ (u − u₀), and the momentum of the mass that the sponge takes. */
  private Vector spongeDrag() {
    return rho.times(surroundings.drag(u)).plus(density.relaxation().times(s).times(u));
  }

  private WeakForm depositionRates() {
    WeakForm rates = new WeakForm();
    for (Carried field : carried) {
      if (domain.variables().settling().contains(field.variable().name())) {
        rates.integrate(Expr.ZERO);
        for (int boundary = 0; boundary < domain.boundaries().conditions().size(); boundary++) {
          rates.on(domain.surface(boundary)).andIntegrate(field.deposition(boundary));
        }
      }
    }
    return rates;
  }

  @Override
  public double[] deposition() {
    return deposition.evaluate();
  }

  /**
   * −½ (bφ − I(bφ)) for φ = −g·x, where I interpolates into the pressure space. With it, gravity's
   * work is exactly the loss of potential energy (Lundgren et al., J. Comput. Phys. 2025, 113981).
   */
  private Expr totalEnergyTerm() {
    if (!alpha.totalEnergy() || physics.gravityMagnitude() == 0) {
      return Expr.ZERO;
    }
    int degree = domain.pressureSpace().degree();
    return carried.stream()
        .filter(Carried::varies)
        .map(
            field ->
                field
                    .field()
                    .interpolationErrorTimes(physics.gravity(), degree)
                    .times(0.5 * field.weight()))
        .reduce(Expr.ZERO, Expr::plus);
  }

  /**
   * The momentum equation's inertial terms.
   *
   * <pre>
   * ρ Du + s u Dρ + m·∇u + s (u·∇ρ) u + [α_m ρ − (1−s) α_ρ (ρ − ρ̄)] (div u) u + (s−½)(θ − |u|²) ∇ρ
   * </pre>
   */
  private Vector inertia(Expr thetaExcess) {
    Expr bracket = rho.times(alpha.alphaM()).minus(density.shifted().times(1 - s));
    Expr alongU = u.dot(flow.gradRho()).times(s).plus(bracket.times(flow.divU()));
    return momentumRate()
        .plus(rho.times(flow.gradU().times(u)))
        .plus(alongU.times(u))
        .plus(thetaExcess.times(flow.gradRho()));
  }

  private Vector momentumRate() {
    return differencesMomentum()
        ? stage.rateAtPoint().times(rho).times(u)
        : rho.times(du).plus(dRho.times(s).times(u));
  }

  /**
   * Whether D acts on the product ρu, whose earlier values are then in the load. There is no need
   * where ρ Du + u Dρ is D(ρu) exactly.
   */
  private boolean differencesMomentum() {
    return s == 1 && !scheme.obeysProductRule() && density.varies();
  }

  /**
   * The viscous flux f_m, and (1−s) [(j·∇u, v) + (j·∇v, u)] from the density equation. Artificial
   * diffusion always has the Guermond–Popov flux, with which it cannot raise the kinetic energy.
   */
  private Force diffusiveForce() {
    Vector share = j.times(1 - s);
    Vector added = transport.artificial().flux(flow.gradRho());
    return Force.viscousFlux(physics.viscousFlux(), flow, transport.kappa().times(flow.gradRho()))
        .plus(Force.viscousFlux(ViscousFlux.GUERMOND_POPOV, flow, added))
        .plus(new Force(flow.gradU().times(share), u.outer(share), Expr.ZERO));
  }

  /** p = P + α_P ρ|u|² + ½ α_ρ ρ̄ |u|², up to a constant. */
  public Expr physicalPressure() {
    Expr factor = rho.times(alpha.alphaP()).plus(density.mean().times(alpha.alphaRho() / 2));
    return stage.unknown().pressure().value().plus(factor.times(flow.speedSquared()));
  }

  /** What θ projects: u_old·u_new in the momentum form, their mean square in the velocity form. */
  private Expr thetaTarget() {
    // The stage lies this far, in units of its change from the anchor, before the end of the step.
    double ahead = 1 / scheme.stagePosition() - 1;
    Vector toEnd = u.minus(stage.anchor().velocity().value()).times(ahead);
    return flow.speedSquared().plus(toEnd.dot(toEnd).times(1 - 2 * s));
  }

  /** The integrand of 2E = (Dρ, u_old·u_new) + (u·∇ρ + α_ρ (div u)(ρ − ρ̄), |u|²) + (j, ∇|u|²). */
  private Expr energyDefect() {
    Expr diffused = u.dot(flow.gradU().times(j)).times(2);
    return dRho.times(thetaTarget())
        .plus(density.advection().times(flow.speedSquared()))
        .plus(diffused)
        .times(0.5);
  }

  public Transport transport() {
    return transport;
  }

  /** The stage's unknown, as the equations see it. */
  public Flow flow() {
    return flow;
  }

  public ExtendedDivergence divergence() {
    return divergence;
  }

  public Load load() {
    return load;
  }

  /** The density, and then the scalars. */
  public List<Carried> carried() {
    return carried;
  }

  public FacetFlow facet() {
    return facet;
  }

  public Surroundings surroundings() {
    return surroundings;
  }

  /** Brings ρ̄ and the scalars' means up to date with the stage's unknown. Collective. */
  public void updateMeans() {
    carried.forEach(Carried::updateMean);
  }

  @Override
  public void begin(State residual) {
    updateMeans();
    if (multiplier != null) {
      stage.unknown().updateGhosts();
      multiplier.update();
    }
    residual.clear();
    load.copyTo(residual.velocity());
  }
}
