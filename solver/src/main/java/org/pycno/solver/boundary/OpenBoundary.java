package org.pycno.solver.boundary;

import java.util.Optional;
import org.pycno.solver.form.Expr;
import org.pycno.solver.form.Vector;
import org.pycno.solver.model.SpaceTimeFunction;

/** An end of the domain that fluid may leave or enter. Inflow brings the fluid outside with it. */
record OpenBoundary(Optional<SpaceTimeFunction> pressure) implements BoundaryCondition {
  @Override
  public Hold hold() {
    return Hold.NOTHING;
  }

  @Override
  public boolean letsFluidThrough() {
    return true;
  }

  @Override
  public boolean fixesPressureLevel() {
    return true;
  }

  @Override
  public boolean holdsValues() {
    return false;
  }

  /**
   * p n − μ ∇uᵀ n − ½ ρ min(u·n, 0) u. The second term lets Poiseuille flow leave undisturbed, and
   * the third keeps backflow from feeding in energy.
   */
  @Override
  public Vector momentumTerm(FacetFlow flow) {
    Vector n = flow.n();
    Expr p = Expr.of(pressure.orElse(flow.hydrostaticPressure()), flow.time());
    Expr backflow = flow.u().dot(n).negativePart();
    return p.times(n)
        .minus(flow.mu().times(flow.gradU().transposed().times(n)))
        .minus(flow.rho().times(backflow).times(0.5).times(flow.u()));
  }

  /** −min((u + w)·n, 0)(c − c outside). */
  @Override
  public Expr carriedTerm(FacetFlow flow, Expr c, Vector w, Expr outside) {
    return flow.u().plus(w).dot(flow.n()).negativePart().times(outside.minus(c));
  }
}
