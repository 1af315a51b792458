package org.pycno.solver.physics;

import org.pycno.solver.field.State;
import org.pycno.solver.form.Expr;
import org.pycno.solver.form.Tensor;
import org.pycno.solver.form.Vector;

/** Density, velocity and what follows from them, at a quadrature point. */
public record Flow(Expr rho, Vector gradRho, Vector u, Tensor gradU, Expr divU, Expr speedSquared) {
  public static Flow of(State state) {
    Vector u = state.velocity().value();
    Tensor gradU = state.velocity().gradient();
    return new Flow(state.rho(), state.gradRho(), u, gradU, gradU.trace(), u.dot(u));
  }

  /** ∇u + ∇uᵀ. */
  public Tensor strain() {
    return gradU.plus(gradU.transposed());
  }
}
