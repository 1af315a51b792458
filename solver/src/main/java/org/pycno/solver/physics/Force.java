package org.pycno.solver.physics;

import org.pycno.solver.form.Expr;
import org.pycno.solver.form.Tensor;
import org.pycno.solver.form.Vector;
import org.pycno.solver.model.ViscousFlux;

/** A force in weak form: (source, v) + (flux, ∇v) + (pressure, div v). */
public record Force(Vector source, Tensor flux, Expr pressure) {
  /** One for each unit of volume. */
  public static Force of(Vector source) {
    return new Force(source, Tensor.isotropic(source.size(), Expr.ZERO), Expr.ZERO);
  }

  public Force withPressure(Expr other) {
    return new Force(source, flux, other);
  }

  /**
   * The viscous flux f_m that goes with the diffusive mass flux j:
   *
   * <pre>
   * −A1 (j·u, div v) + (A3 − A1)(v·∇u, j) − A2 (u·∇v, j) + (A4 − A5)(j·∇u, v) − A5 (j·∇v, u)
   * </pre>
   */
  public static Force viscousFlux(ViscousFlux a, Flow flow, Vector j) {
    Vector u = flow.u();
    return new Force(
        flow.gradU()
            .transposed()
            .times(j.times(a.a3() - a.a1()))
            .plus(flow.gradU().times(j.times(a.a4() - a.a5()))),
        j.times(-a.a2()).outer(u).plus(u.outer(j.times(-a.a5()))),
        j.times(-a.a1()).dot(u));
  }

  Force plus(Force other) {
    return new Force(
        source.plus(other.source), flux.plus(other.flux), pressure.plus(other.pressure));
  }

  /** The work that the force does on a flow, per volume and time. */
  public Expr power(Flow flow) {
    return source.dot(flow.u()).plus(flux.contract(flow.gradU())).plus(pressure.times(flow.divU()));
  }
}
