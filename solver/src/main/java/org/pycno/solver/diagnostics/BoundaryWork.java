package org.pycno.solver.diagnostics;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.pycno.solver.boundary.BoundaryCondition;
import org.pycno.solver.boundary.FacetFlow;
import org.pycno.solver.domain.Domain;
import org.pycno.solver.field.State;
import org.pycno.solver.field.Variable;
import org.pycno.solver.form.Expr;
import org.pycno.solver.form.FieldGroup;
import org.pycno.solver.form.WeakForm;
import org.pycno.solver.kernel.Kernel;
import org.pycno.solver.physics.Carried;

/**
 * The energy that enters through the boundaries: the work of moving walls and of the pressure
 * outside, and the kinetic and potential energy of whatever crosses.
 */
final class BoundaryWork {
  private final Observed run;
  private final Reactions reactions;
  private final Kernel surfaces;
  private final Reactions.Share moving;

  /** For each field that is held somewhere, its weight times the potential at those nodes. */
  private final Map<Variable, Reactions.Share> lifted = new LinkedHashMap<>();

  /** Collective. */
  BoundaryWork(Observed run, Expr phi) {
    this.run = run;
    Domain domain = run.domain();
    reactions = new Reactions(run);
    IntPredicate moves = boundary -> domain.boundaries().get(boundary).letsFluidThrough();
    moving = reactions.share(domain.velocitySpace(), moves, moves);
    WeakForm form = reactions.newForm().integrate(Expr.ZERO);
    IntStream.range(0, domain.boundaries().conditions().size())
        .filter(moves)
        .forEach(
            boundary ->
                form.on(domain.surface(boundary)).andIntegrate(throughFacets(boundary, phi)));
    surfaces = domain.compile(form);
    for (Carried field : run.equations().carried()) {
      if (field.varies() && field.weight() != 0) {
        IntPredicate holds = run.constraints().values(field.variable())::isHeldOn;
        lifted.put(
            field.variable(),
            lift(reactions.share(domain.densitySpace(), holds, holds), field.weight()));
      }
    }
  }

  static boolean applies(Observed run) {
    return run.problem().boundaryValues().values().stream().anyMatch(values -> !values.isEmpty())
        || run.domain().boundaries().conditions().stream()
            .anyMatch(BoundaryCondition::letsFluidThrough);
  }

  private Expr throughFacets(int boundary, Expr phi) {
    FacetFlow facet = run.equations().facet();
    Expr normalSpeed = facet.u().dot(facet.n());
    Expr weightOut = normalSpeed.times(-run.problem().physics().referenceDensity());
    for (Carried field : run.equations().carried()) {
      // What lands on the bed is part of the settling's work.
      weightOut =
          weightOut.plus(
              field
                  .outflow(boundary, facet)
                  .minus(field.deposition(boundary))
                  .times(field.weight()));
    }
    Expr massOut = run.equations().carried().get(0).outflow(boundary, facet);
    Expr kineticOut =
        facet
            .rho()
            .times(normalSpeed)
            .times(2)
            .minus(massOut)
            .times(facet.u().dot(facet.u()))
            .times(0.5);
    return reactions.traction().dot(facet.u()).minus(kineticOut).minus(weightOut.times(phi));
  }

  private Reactions.Share lift(Reactions.Share held, double weight) {
    int d = run.domain().dimension();
    double[] x =
        held.nodes().length == 0 ? new double[0] : run.domain().densitySpace().coordinates();
    List<Double> g = run.problem().physics().gravity();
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
    double rate = surfaces.evaluate()[0];
    FieldGroup u = run.stage().unknown().velocity();
    for (int c = 0; c < u.count(); c++) {
      for (int node : moving.nodes()) {
        rate += residual.velocity().values()[u.start(c) + node] * u.values()[u.start(c) + node];
      }
    }
    for (Map.Entry<Variable, Reactions.Share> held : lifted.entrySet()) {
      rate += held.getValue().of(residual.scalar(held.getKey()));
    }
    return rate;
  }
}
