package org.pycno.solver.terms;

import org.pycno.partition.mesh.MeshSource;
import org.pycno.solver.form.Expr;
import org.pycno.solver.form.Vector;
import org.pycno.solver.model.Problem;
import org.pycno.solver.model.Wall;
import org.pycno.solver.physics.Carried;
import org.pycno.solver.physics.Changes;
import org.pycno.solver.physics.Changes.Quantity;
import org.pycno.solver.physics.Flow;
import org.pycno.solver.physics.Surroundings;
import org.pycno.solver.physics.Tendency;
import org.pycno.solver.physics.Term;

/** An end of the domain that fluid may leave or enter. Inflow brings the fluid outside with it. */
record OpenBoundary(MeshSource mesh, Problem problem, int boundary) implements Term {
  static final String THROUGH_FLOW = "any flow through a boundary";

  @Override
  public void addTo(Tendency tendency, Flow flow, Surroundings around) {
    tendency.addTraction(boundary, traction(flow, around));
    for (Carried c : flow.varying()) {
      Expr inflow = flow.u().plus(c.settling()).dot(flow.n()).negativePart();
      tendency.addInflux(boundary, c, inflow.times(c.value().minus(outside(c, around))));
    }
  }

  /**
   * −p n + μ ∇uᵀ n + ½ ρ min(u·n, 0) (u − u₀). The second term lets Poiseuille flow leave
   * undisturbed, and the third keeps backflow from feeding in energy of its own.
   */
  private Vector traction(Flow flow, Surroundings around) {
    Vector n = flow.n();
    Expr mu = new Viscosity(problem.physics()).dynamic(flow);
    Expr backflow = flow.u().dot(n).negativePart();
    return mu.times(flow.gradU().transposed().times(n))
        .minus(pressure(flow, around).times(n))
        .plus(flow.rho().times(backflow).times(0.5).times(flow.u().minus(around.initial().u())));
  }

  private Expr pressure(Flow flow, Surroundings around) {
    Wall wall = problem.walls().get(mesh.boundaryNames().get(boundary));
    if (wall instanceof Wall.Open open && open.pressure().isPresent()) {
      return around.now(open.pressure().get());
    }
    OutsidePressure outside = new OutsidePressure(mesh, problem, boundary);
    Expr balanced = around.now(outside.atStart()).plus(around.now(outside.change()));
    return wall instanceof Wall.Outflow
        ? balanced.plus(ArrivingWeight.pressure(boundary, flow, around))
        : balanced;
  }

  private Expr outside(Carried c, Surroundings around) {
    return problem
        .boundaryValue(mesh.boundaryNames().get(boundary), c.name())
        .map(around::now)
        .orElseGet(() -> around.initial().carried(c.name()).value());
  }

  @Override
  public void addTo(Changes changes) {
    changes.add(THROUGH_FLOW, Quantity.MASS, Quantity.SQUARED_DENSITY);
    changes.add("open boundaries", Quantity.KINETIC_ENERGY, Quantity.TOTAL_ENERGY);
  }
}
