package org.pycno.solver.diagnostics.budget;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import org.pycno.solver.constraint.Constraints;
import org.pycno.solver.diagnostics.Columns;
import org.pycno.solver.diagnostics.Diagnostic;
import org.pycno.solver.domain.Domain;
import org.pycno.solver.field.State;
import org.pycno.solver.field.Variable;
import org.pycno.solver.form.Expr;
import org.pycno.solver.form.Region;
import org.pycno.solver.form.WeakForm;
import org.pycno.solver.kernel.Kernel;
import org.pycno.solver.physics.Carried;
import org.pycno.solver.physics.Flow;
import org.pycno.solver.physics.FlowEquations;

/**
 * The force of the fluid on chosen boundaries, and the volume, mass and scalars that leave through
 * them, at the last stage. Before the first step they are zero.
 */
public final class BoundaryFluxes implements Diagnostic {
  /**
   * One column: a surface integral, less a share of one field's reactions.
   *
   * @param pressureArea what it gains from a uniform pressure of one
   */
  private record Column(String name, ToDoubleFunction<State> reaction, double pressureArea) {}

  private final Domain domain;
  private final FlowEquations equations;
  private final Constraints constraints;
  private final Reactions reactions;
  private final List<Column> columns = new ArrayList<>();
  private final WeakForm integrals;
  private final Kernel kernel;

  /** The columns, and last the integral of the pressure whose mean is taken off. */
  private final double[] sums;

  /** Collective. */
  public BoundaryFluxes(
      Domain domain, FlowEquations equations, Constraints constraints, Reactions reactions) {
    this.domain = domain;
    this.equations = equations;
    this.constraints = constraints;
    this.reactions = reactions;
    integrals = reactions.newForm();
    domain.problem().diagnostics().boundaries().forEach(this::addBoundary);
    kernel = domain.compile(integrals.integrate(equations.pressureLevel()));
    sums = new double[columns.size() + 1];
  }

  private void addBoundary(String name) {

    int boundary = domain.mesh().boundaryNames().indexOf(name);
    Region.Surface surface = domain.surface(boundary);
    Reactions.Share wall =
        reactions.share(domain.velocitySpace(), other -> other == boundary, other -> true);
    for (int i = 0; i < domain.dimension(); i++) {
      int axis = i;
      double area =
          domain
              .communicator()
              .sum(surface.facets().stream().mapToDouble(facet -> facet.areaNormal()[axis]).sum());
      integrals.on(surface).integrate(reactions.traction().get(axis).times(-1));
      columns.add(
          new Column(
              Columns.component(Columns.force(name), axis),
              residual -> wall.of(residual.velocity().get(axis)),
              area));
    }
    Flow facet = equations.flow();
    integrals
        .on(surface)
        .integrate(
            domain.boundaries().get(boundary).letsFluidThrough()
                ? facet.u().dot(facet.n())
                : Expr.ZERO);
    columns.add(new Column(Columns.flux(name, "volume"), residual -> 0, 0));
    for (Carried field : facet.carried()) {
      Variable variable = field.variable();
      IntPredicate holds = other -> field.varies() && constraints.values(variable).isHeldOn(other);
      Reactions.Share held =
          reactions.share(domain.densitySpace(), other -> other == boundary, holds);
      integrals.on(surface).integrate(equations.outflow(boundary, field));
      String quantity =
          variable.equals(domain.variables().density()) ? Columns.MASS : variable.name();
      columns.add(
          new Column(
              Columns.flux(name, quantity), residual -> held.of(residual.scalar(variable)), 0));
    }
  }

  @Override
  public void stepped() {
    State residual = reactions.evaluate();
    System.arraycopy(kernel.evaluate(), 0, sums, 0, sums.length);
    for (int i = 0; i < columns.size(); i++) {
      sums[i] -= columns.get(i).reaction.applyAsDouble(residual);
    }
  }

  @Override
  public Tally measure() {
    return new Tally(sums.clone(), new double[0]);
  }

  @Override
  public void report(Tally total, Map<String, Double> row) {
    double meanPressure = total.sums()[columns.size()] / domain.mesh().volume();
    for (int i = 0; i < columns.size(); i++) {
      row.put(columns.get(i).name, total.sums()[i] - meanPressure * columns.get(i).pressureArea);
    }
  }
}
