package org.pycno.solver.physics;

import java.util.Optional;
import java.util.function.DoubleSupplier;
import org.jspecify.annotations.Nullable;
import org.pycno.solver.boundary.FacetFlow;
import org.pycno.solver.domain.Domain;
import org.pycno.solver.field.State;
import org.pycno.solver.field.Variable;
import org.pycno.solver.form.Expr;
import org.pycno.solver.form.Field;
import org.pycno.solver.form.Vector;
import org.pycno.solver.form.WeakForm;
import org.pycno.solver.model.Formulation;
import org.pycno.solver.model.Problem;
import org.pycno.solver.model.Tracer;

/**
 * The density or a scalar c, with its equation. The density has no settling velocity w.
 *
 * <pre>(Dc + (u + w)·∇c + α_ρ (div u)(c − c̄) + σ (c − c₀), ψ) + (κ ∇c, ∇ψ) + boundary terms = 0
 * </pre>
 */
public final class Carried {
  private final Domain domain;
  private final Stage stage;
  private final Flow flow;
  private final Variable variable;
  private final boolean varies;
  private final double weight;
  private final Expr c;
  private final Vector gradient;
  private final Vector settling;
  private final Expr rate;
  private final Expr mean;
  private final Expr shifted;
  private final Expr initial;
  private final Expr relaxation;
  private final Vector diffusion;
  private final @Nullable DoubleSupplier measureMean;
  private double latestMean;

  /** {@code tracer} is absent for the density. Collective. */
  Carried(
      Domain domain,
      Stage stage,
      Flow flow,
      Transport transport,
      Surroundings surroundings,
      Optional<Tracer> tracer) {
    this.domain = domain;
    this.stage = stage;
    this.flow = flow;
    Problem problem = domain.problem();
    variable =
        tracer
            .flatMap(named -> domain.variables().named(named.name()))
            .orElse(domain.variables().density());
    varies = domain.variables().all().contains(variable);
    weight = tracer.map(Tracer::excessDensity).orElse(1.0);
    c = tracer.isEmpty() ? flow.rho() : field().value();
    gradient = tracer.isEmpty() ? flow.gradRho() : field().gradient();
    settling =
        tracer
            .map(problem.physics()::settlingVelocity)
            .map(Vector::constant)
            .orElse(Vector.zero(domain.dimension()));
    rate =
        varies && !problem.time().scheme().isExplicit()
            ? stage.derivative(field(), stage.anchor().scalar(variable))
            : Expr.ZERO;
    Formulation alpha = problem.discretization().formulation();
    boolean isShifted = alpha.shift() && alpha.alphaRho() != 0;
    measureMean = isShifted && varies ? domain.mean(field()) : null;
    mean = measureMean != null ? new Expr.Uniform(() -> latestMean) : isShifted ? c : Expr.ZERO;
    shifted = c.minus(mean).times(alpha.alphaRho());
    initial = surroundings.initial(variable);
    relaxation = varies ? surroundings.sponge().times(c.minus(initial)) : Expr.ZERO;
    diffusion = transport.diffusion(variable, gradient);
  }

  /** Adds the equation, unless the field is uniform and has none. */
  void addTo(WeakForm form, State residual, FacetFlow facet) {
    if (!varies) {
      return;
    }
    form.add(residual.scalar(variable), rate.plus(advection()).plus(relaxation), diffusion);
    for (int boundary = 0; boundary < domain.boundaries().conditions().size(); boundary++) {
      form.on(domain.surface(boundary))
          .add(residual.scalar(variable), boundaryTerm(boundary, facet));
    }
  }

  /** (u + w)·∇c + α_ρ (div u)(c − c̄). */
  Expr advection() {
    return flow.u().plus(settling).dot(gradient).plus(flow.divU().times(shifted));
  }

  private Expr boundaryTerm(int boundary, FacetFlow facet) {
    Expr outside =
        domain
            .problem()
            .boundaryValue(domain.mesh().boundaryNames().get(boundary), variable.name())
            .map(value -> Expr.of(value, stage::time))
            .orElse(initial);
    return varies
        ? domain.boundaries().get(boundary).carriedTerm(facet, c, settling, outside)
        : Expr.ZERO;
  }

  /**
   * What leaves through a boundary for each unit of area, apart from what holding its value takes.
   */
  public Expr outflow(int boundary, FacetFlow facet) {
    Vector velocity =
        domain.boundaries().get(boundary).letsFluidThrough() ? flow.u().plus(settling) : settling;
    return velocity.dot(facet.n()).times(c).plus(boundaryTerm(boundary, facet));
  }

  /** max(w·n, 0) c, on any boundary but an open one. */
  public Expr deposition(int boundary) {
    return domain.boundaries().get(boundary).holdsValues()
        ? settling.dot(Vector.normal(settling.size())).positivePart().times(c)
        : Expr.ZERO;
  }

  /** Brings c̄ up to date with the stage's unknown. Collective. */
  void updateMean() {
    if (measureMean != null) {
      latestMean = measureMean.getAsDouble();
    }
  }

  public Variable variable() {
    return variable;
  }

  /** Whether it is solved for, as all are but a uniform density. */
  public boolean varies() {
    return varies;
  }

  Field field() {
    return stage.unknown().scalar(variable);
  }

  /** Its factor in the density that gravity acts on. */
  public double weight() {
    return weight;
  }

  public Expr value() {
    return c;
  }

  public Vector settling() {
    return settling;
  }

  /** Dc. */
  Expr rate() {
    return rate;
  }

  /** c̄, or zero if the formulation has no shift. */
  Expr mean() {
    return mean;
  }

  /** α_ρ (c − c̄). */
  Expr shifted() {
    return shifted;
  }

  /** σ (c − c₀). */
  public Expr relaxation() {
    return relaxation;
  }

  /** κ ∇c, the artificial part included. */
  public Vector diffusion() {
    return diffusion;
  }
}
