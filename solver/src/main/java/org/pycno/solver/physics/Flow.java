package org.pycno.solver.physics;

import java.util.ArrayList;
import java.util.List;
import org.pycno.solver.field.State;
import org.pycno.solver.field.Variable;
import org.pycno.solver.field.Variables;
import org.pycno.solver.form.Expr;
import org.pycno.solver.form.Field;
import org.pycno.solver.form.Tensor;
import org.pycno.solver.form.Vector;
import org.pycno.solver.model.Physics;
import org.pycno.solver.model.Tracer;

/**
 * The fields of a state and what follows from them, at a quadrature point.
 *
 * @param carried the density, and then the scalars
 */
public record Flow(
    Expr rho,
    Vector gradRho,
    Vector u,
    Tensor gradU,
    Expr divU,
    Expr speedSquared,
    List<Carried> carried) {
  public static Flow of(State state, Physics physics) {
    Variables variables = state.variables();
    Vector u = state.velocity().value();
    Tensor gradU = state.velocity().gradient();
    List<Carried> carried = new ArrayList<>();
    carried.add(
        new Carried(
            variables.density(),
            state.density(),
            variables.uniformDensity().isEmpty(),
            state.rho(),
            state.gradRho(),
            Vector.zero(u.size())));
    for (Tracer scalar : physics.tracers()) {
      Variable variable = variables.named(scalar.name()).orElseThrow();
      Field c = state.scalar(variable);
      carried.add(
          new Carried(
              variable,
              c,
              true,
              c.value(),
              c.gradient(),
              Vector.constant(physics.settlingVelocity(scalar))));
    }
    return new Flow(
        state.rho(), state.gradRho(), u, gradU, gradU.trace(), u.dot(u), List.copyOf(carried));
  }

  public Carried density() {
    return carried.get(0);
  }

  /** The carried fields that are solved for. */
  public List<Carried> varying() {
    return carried.stream().filter(Carried::varies).toList();
  }

  public Carried carried(String name) {
    return carried.stream().filter(c -> c.name().equals(name)).findFirst().orElseThrow();
  }

  /** ∇u + ∇uᵀ. */
  public Tensor strain() {
    return gradU.plus(gradU.transposed());
  }

  /** The outward unit normal, on a boundary. */
  public Vector n() {
    return Vector.normal(u.size());
  }
}
