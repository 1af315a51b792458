package org.pycno.solver.boundary;

import java.util.function.DoubleSupplier;
import org.pycno.solver.form.Expr;
import org.pycno.solver.form.Tensor;
import org.pycno.solver.form.Vector;
import org.pycno.solver.model.SpaceTimeFunction;

/**
 * The flow at a quadrature point of a boundary facet.
 *
 * @param mu the dynamic viscosity
 * @param time the time at which the equations hold
 * @param hydrostaticPressure that of the initial state
 */
public record FacetFlow(
    Expr rho,
    Vector u,
    Tensor gradU,
    Expr mu,
    DoubleSupplier time,
    SpaceTimeFunction hydrostaticPressure) {
  /** The outward unit normal. */
  public Vector n() {
    return Vector.normal(u.size());
  }
}
