package org.pycno.solver.diagnostics.budget;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.pycno.solver.boundary.BoundaryCondition;
import org.pycno.solver.constraint.Constraints;
import org.pycno.solver.domain.Domain;
import org.pycno.solver.field.State;
import org.pycno.solver.field.Variable;
import org.pycno.solver.form.Expr;
import org.pycno.solver.form.FieldGroup;
import org.pycno.solver.form.WeakForm;
import org.pycno.solver.kernel.Kernel;
import org.pycno.solver.physics.Carried;
import org.pycno.solver.physics.Flow;
import org.pycno.solver.physics.FlowEquations;
import org.pycno.solver.terms.Weight;

/**
 * The energy that enters through the boundaries: the work of moving walls and of the pressure
 * outside, and the kinetic and potential energy of whatever crosses.
 */
public final class BoundaryWork {
  private final Domain domain;
  private final FlowEquations equations;
  private final Reactions reactions;
  private final Kernel surfaces;
  private final Reactions.Share moving;

  /** The velocity at those nodes, and zero at the others. */
  private final FieldGroup movingVelocity;

  /** For each field that is held somewhere, its weight times the potential at those nodes. */
  private final Map<Variable, Reactions.Share> lifted = new LinkedHashMap<>();

  /** Collective. */
  public BoundaryWork(
      Domain domain, FlowEquations equations, Constraints constraints, Reactions reactions) {
    Weight weight = new Weight(domain.mesh().source(), domain.problem());
    this.domain = domain;
    this.equations = equations;

    this.reactions = reactions;
    IntPredicate moves = boundary -> domain.boundaries().get(boundary).letsFluidThrough();
    moving = reactions.share(domain.velocitySpace(), moves, moves);
    WeakForm form = reactions.newForm().integrate(Expr.ZERO);
    IntStream.range(0, domain.boundaries().conditions().size())
        .filter(moves)
        .forEach(
            boundary ->
                form.on(domain.surface(boundary)).andIntegrate(throughFacets(boundary, weight)));
    // The reactions leave out the stress on a slip wall too, where it meets the moving nodes.
    movingVelocity = FieldGroup.in(domain.velocitySpace(), domain.dimension());
    for (int boundary = 0; boundary < domain.boundaries().conditions().size(); boundary++) {
      if (domain.boundaries().get(boundary).extendsVelocityByZero()) {
        form.on(domain.surface(boundary))
            .andIntegrate(reactions.traction().dot(movingVelocity.value()));
      }
    }
    surfaces = domain.compile(form);
    for (Carried field : equations.flow().carried()) {
      if (field.varies() && weight.factor(field.name()) != 0) {
        IntPredicate holds = constraints.values(field.variable())::isHeldOn;
        lifted.put(
            field.variable(),
            lift(
                reactions.share(domain.densitySpace(), holds, holds), weight.factor(field.name())));
      }
    }
  }

  public static boolean applies(Domain domain) {
    return domain.problem().boundaryValues().values().stream().anyMatch(values -> !values.isEmpty())
        || domain.boundaries().conditions().stream().anyMatch(BoundaryCondition::letsFluidThrough);
  }

  private Expr throughFacets(int boundary, Weight weight) {
    Flow facet = equations.flow();
    Expr normalSpeed = facet.u().dot(facet.n());
    // What lands on the bed is part of the settling's work.
    Expr weightOut =
        weight
            .of(facet, c -> equations.outflow(boundary, c).minus(equations.deposit(boundary, c)))
            .minus(normalSpeed.times(domain.problem().physics().referenceDensity()));
    Expr massOut = equations.outflow(boundary, facet.density());
    Expr kineticOut =
        facet
            .rho()
            .times(normalSpeed)
            .times(2)
            .minus(massOut)
            .times(facet.u().dot(facet.u()))
            .times(0.5);
    return reactions
        .traction()
        .dot(facet.u())
        .minus(kineticOut)
        .minus(weightOut.times(weight.potential()));
  }

  private Reactions.Share lift(Reactions.Share held, double weight) {
    int d = domain.dimension();
    double[] x = held.nodes().length == 0 ? new double[0] : domain.densitySpace().coordinates();
    List<Double> g = domain.problem().physics().gravity();
    return new Reactions.Share(
        held.nodes(),
        Arrays.stream(held.nodes())
            .mapToDouble(
                node ->
                    -weight
                        * IntStream.range(0, d).mapToDouble(i -> g.get(i) * x[d * node + i]).sum())
            .toArray());
  }

  /** This rank's part, at the last stage. */
  double rate() {
    State residual = reactions.evaluate();
    double rate = 0;
    FieldGroup u = equations.level().state().velocity();
    for (int c = 0; c < u.count(); c++) {
      for (int node : moving.nodes()) {
        rate += residual.velocity().values()[u.start(c) + node] * u.values()[u.start(c) + node];
        movingVelocity.values()[movingVelocity.start(c) + node] = u.values()[u.start(c) + node];
      }
    }
    rate += surfaces.evaluate()[0];
    for (Map.Entry<Variable, Reactions.Share> held : lifted.entrySet()) {
      rate += held.getValue().of(residual.scalar(held.getKey()));
    }
    return rate;
  }
}
