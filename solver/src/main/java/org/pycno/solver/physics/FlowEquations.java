package org.pycno.solver.physics;

import java.util.List;
import java.util.function.DoubleSupplier;
import org.jspecify.annotations.Nullable;
import org.pycno.solver.boundary.BoundaryCondition;
import org.pycno.solver.boundary.FacetFlow;
import org.pycno.solver.constraint.Constraints;
import org.pycno.solver.domain.Domain;
import org.pycno.solver.field.State;
import org.pycno.solver.form.Field;
import org.pycno.solver.form.Scalar;
import org.pycno.solver.form.Tensor;
import org.pycno.solver.form.Vector;
import org.pycno.solver.form.WeakForm;
import org.pycno.solver.model.Conserve;
import org.pycno.solver.model.Formulation;
import org.pycno.solver.model.Physics;
import org.pycno.solver.model.Problem;
import org.pycno.solver.model.Scheme;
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
  private final boolean densityVaries;
  private final Scalar rho;
  private final Vector u;
  private final Scalar dRho;
  private final Vector du;
  private final Vector j;
  private final Scalar rhoBar;
  private final Load load;
  private final @Nullable DoubleSupplier meanDensity;
  private final @Nullable EnergyMultiplier multiplier;
  private double latestMeanDensity;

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
    densityVaries = problem.uniformDensity().isEmpty();
    dRho =
        densityVaries
            ? stage.derivative(stage.unknown().density(), stage.anchor().density())
            : Scalar.ZERO;
    // An explicit scheme asks for the rest of the equation, and inverts the time derivative itself.
    du =
        scheme.isExplicit()
            ? Vector.zero(u.size())
            : stage.derivative(stage.unknown().velocity(), stage.anchor().velocity());
    divergence = new ExtendedDivergence(constraints, flow);
    transport = Transport.of(physics, rho, artificial);
    j = transport.diffusion(flow.gradRho());
    boolean shifted = alpha.shift() && alpha.alphaRho() != 0;
    meanDensity = shifted && densityVaries ? domain.mean(stage.unknown().density()) : null;
    rhoBar =
        meanDensity != null
            ? new Scalar.Uniform(() -> latestMeanDensity)
            : shifted ? rho : Scalar.ZERO;
    load = new Load(domain, physics, stage, differencesMomentum());
    multiplier =
        problem.discretization().conserve() == Conserve.BOTH && densityVaries
            ? new EnergyMultiplier(domain, flow, divergence, energyDefect())
            : null;
  }

  @Override
  public WeakForm form(State residual) {
    State x = stage.unknown();
    Scalar theta = x.theta().map(Field::value).orElse(flow.speedSquared());
    Scalar thetaExcess = theta.minus(flow.speedSquared()).times(s - 0.5);
    Force diffusion = diffusiveForce();

    Vector source =
        inertia(thetaExcess)
            .minus(
                rho.minus(Scalar.of(physics.referenceDensity()))
                    .times(Vector.constant(physics.gravity())))
            .minus(diffusion.source());
    if (multiplier != null) {
      source = source.plus(multiplier.force());
    }
    Scalar pi =
        physicalPressure()
            .minus(shiftedDensity().times(thetaExcess))
            .plus(totalEnergyTerm())
            .plus(diffusion.pressure());
    Tensor flux =
        transport.stress(flow).minus(Tensor.isotropic(u.size(), pi)).minus(diffusion.flux());

    WeakForm form = new WeakForm();
    if (densityVaries) {
      form.add(residual.density(), dRho.plus(densityAdvection()), j);
    }
    form.add(residual.velocity(), source, flux).add(residual.pressure(), flow.divU());
    residual.theta().ifPresent(projection -> form.add(projection, theta.minus(thetaTarget())));
    divergence.extend(form, residual.velocity(), pi);
    FacetFlow facet = new FacetFlow(rho, u, flow.gradU(), transport.mu(), stage::time);
    List<BoundaryCondition> conditions = domain.boundaries().conditions();
    for (int boundary = 0; boundary < conditions.size(); boundary++) {
      form.on(domain.surface(boundary))
          .add(residual.velocity(), conditions.get(boundary).momentumTerm(facet));
    }
    return form;
  }

  /**
   * −½ (ρφ − I(ρφ)) for φ = −g·x, where I interpolates into the pressure space. With it, gravity's
   * work is exactly the loss of potential energy (Lundgren et al., J. Comput. Phys. 2025, 113981).
   */
  private Scalar totalEnergyTerm() {
    if (!alpha.totalEnergy() || physics.gravityMagnitude() == 0 || !densityVaries) {
      return Scalar.ZERO;
    }
    return stage
        .unknown()
        .density()
        .interpolationErrorTimes(physics.gravity(), domain.pressureSpace().degree())
        .times(0.5);
  }

  /** u·∇ρ + α_ρ (div u)(ρ − ρ̄). */
  private Scalar densityAdvection() {
    return u.dot(flow.gradRho()).plus(flow.divU().times(shiftedDensity()));
  }

  /** α_ρ (ρ − ρ̄). */
  private Scalar shiftedDensity() {
    return rho.minus(rhoBar).times(alpha.alphaRho());
  }

  /**
   * The momentum equation's inertial terms.
   *
   * <pre>
   * ρ Du + s u Dρ + m·∇u + s (u·∇ρ) u + [α_m ρ − (1−s) α_ρ (ρ − ρ̄)] (div u) u + (s−½)(θ − |u|²) ∇ρ
   * </pre>
   */
  private Vector inertia(Scalar thetaExcess) {
    Scalar bracket = rho.times(alpha.alphaM()).minus(shiftedDensity().times(1 - s));
    Scalar alongU = u.dot(flow.gradRho()).times(s).plus(bracket.times(flow.divU()));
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
    return s == 1 && !scheme.obeysProductRule() && densityVaries;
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
        .plus(new Force(flow.gradU().times(share), u.outer(share), Scalar.ZERO));
  }

  /** p = P + α_P ρ|u|² + ½ α_ρ ρ̄ |u|², up to a constant. */
  public Scalar physicalPressure() {
    Scalar weight = rho.times(alpha.alphaP()).plus(rhoBar.times(alpha.alphaRho() / 2));
    return stage.unknown().pressure().value().plus(weight.times(flow.speedSquared()));
  }

  /** What θ projects: u_old·u_new in the momentum form, their mean square in the velocity form. */
  private Scalar thetaTarget() {
    // The stage lies this far, in units of its change from the anchor, before the end of the step.
    double ahead = 1 / scheme.stagePosition() - 1;
    Vector toEnd = u.minus(stage.anchor().velocity().value()).times(ahead);
    return flow.speedSquared().plus(toEnd.dot(toEnd).times(1 - 2 * s));
  }

  /** The integrand of 2E = (Dρ, u_old·u_new) + (u·∇ρ + α_ρ (div u)(ρ − ρ̄), |u|²) + (j, ∇|u|²). */
  private Scalar energyDefect() {
    Scalar diffused = u.dot(flow.gradU().times(j)).times(2);
    return dRho.times(thetaTarget())
        .plus(densityAdvection().times(flow.speedSquared()))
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

  /** Brings ρ̄ up to date with the stage's unknown. Collective. */
  public void updateMeanDensity() {
    if (meanDensity != null) {
      latestMeanDensity = meanDensity.getAsDouble();
    }
  }

  @Override
  public void begin(State residual) {
    updateMeanDensity();
    if (multiplier != null) {
      stage.unknown().updateGhosts();
      multiplier.update();
    }
    residual.clear();
    load.copyTo(residual.velocity());
  }
}
