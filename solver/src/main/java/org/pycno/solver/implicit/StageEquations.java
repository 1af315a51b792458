package org.pycno.solver.implicit;

import org.jspecify.annotations.Nullable;
import org.pycno.solver.domain.Domain;
import org.pycno.solver.field.State;
import org.pycno.solver.form.Expr;
import org.pycno.solver.form.Vector;
import org.pycno.solver.form.WeakForm;
import org.pycno.solver.kernel.Kernel;
import org.pycno.solver.model.Conserve;
import org.pycno.solver.model.Scheme;
import org.pycno.solver.physics.Equations;
import org.pycno.solver.physics.Flow;
import org.pycno.solver.physics.FlowEquations;
import org.pycno.solver.physics.Stage;

/**
 * The flow's equations with a {@link Stage}'s time derivative, and with what keeps the energy over
 * a finite step.
 */
public final class StageEquations implements Equations {
  private final FlowEquations equations;
  private final Stage stage;
  private final Flow flow;
  private final Scheme scheme;
  private final double s;

  /**
   * Adds an earlier level's part of D(ρu) to the load, where the scheme differences that product.
   */
  private final @Nullable Kernel earlierMomentum;

  private final State earlier;
  private double earlierWeight;
  private final @Nullable EnergyMultiplier multiplier;

  /** Collective. */
  public StageEquations(Domain domain, FlowEquations equations, Stage stage) {
    this.equations = equations;
    this.stage = stage;
    flow = equations.flow();
    scheme = domain.problem().time().scheme();
    s = domain.discretization().form().s();
    earlier = stage.unknown().window();
    // There is no need where ρ Du + u Dρ is D(ρu) exactly.
    boolean differencesMomentum = s == 1 && !scheme.obeysProductRule() && flow.density().varies();
    earlierMomentum =
        differencesMomentum
            ? equations
                .load()
                .adding(
                    new Expr.Uniform(() -> earlierWeight)
                        .times(earlier.rho())
                        .times(earlier.velocity().value()))
            : null;
    multiplier =
        domain.discretization().conserve() == Conserve.BOTH && flow.density().varies()
            ? new EnergyMultiplier(domain, flow, equations.divergence(), energyDefect())
            : null;
  }

  /** Poses the stage, whose load then has the force at that time and no earlier level. */
  void pose(double time, double rate) {
    stage.pose(time, rate);
    equations.load().reset();
  }

  /** Adds an earlier level, whose ghosts are current, with its weight in D. */
  void addLevel(State level, double weight) {
    if (earlierMomentum != null) {
      earlier.show(level);
      earlierWeight = weight;
      earlierMomentum.evaluate();
    }
  }

  @Override
  public WeakForm form(State residual) {
    WeakForm form = inertia(residual).add(equations.minusTendency(residual));
    residual.theta().ifPresent(projection -> form.add(projection, thetaShift().times(-1)));
    return multiplier == null ? form : form.add(residual.velocity(), multiplier.force());
  }

  private WeakForm inertia(State residual) {
    WeakForm inertia = equations.inertia(residual, stage.rates());
    if (earlierMomentum == null) {
      return inertia;
    }
    return inertia
        .only(result -> !residual.velocity().list().contains(result))
        .add(residual.velocity(), stage.rateAtPoint().times(flow.rho()).times(flow.u()));
  }

  /**
   * θ projects |u|² plus this: u_old·u_new in the momentum form, and their mean square in the
   * velocity form.
   */
  private Expr thetaShift() {
    // The stage lies this far, in units of its change from the anchor, before the end of the step.
    double ahead = 1 / scheme.stagePosition() - 1;
    Vector change = flow.u().minus(stage.anchor().velocity().value());
    return change.dot(change).times(ahead * ahead * (1 - 2 * s));
  }

  /** The integrand of 2E = (Dρ, u_old·u_new) + (u·∇ρ + α_ρ (div u)(ρ − ρ̄), |u|²) + (j, ∇|u|²). */
  private Expr energyDefect() {
    Expr diffused = flow.u().dot(flow.gradU().times(equations.massDiffusion())).times(2);
    return stage
        .rates()
        .of(flow.density())
        .times(flow.speedSquared().plus(thetaShift()))
        .plus(equations.massAdvection().times(flow.speedSquared()))
        .plus(diffused)
        .times(0.5);
  }

  @Override
  public void update() {
    equations.updateMeans();
    if (multiplier != null) {
      stage.unknown().updateGhosts();
      multiplier.update();
    }
  }

  @Override
  public void begin(State residual) {
    equations.load().copyTo(residual);
  }

  @Override
  public double[] deposition() {
    return equations.deposition();
  }
}
