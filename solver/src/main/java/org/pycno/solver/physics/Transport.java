package org.pycno.solver.physics;

import java.util.Map;
import java.util.stream.Collectors;
import org.pycno.solver.field.Variable;
import org.pycno.solver.form.Expr;
import org.pycno.solver.form.Tensor;
import org.pycno.solver.form.Vector;
import org.pycno.solver.model.Physics;
import org.pycno.solver.model.Tracer;

/**
 * The transport coefficients at a quadrature point.
 *
 * @param mu the fluid's dynamic viscosity
 * @param kappa its mass diffusivity
 * @param diffusivities those of the scalars, by name
 */
public record Transport(
    Expr rho,
    Expr mu,
    Expr kappa,
    Map<String, Expr> diffusivities,
    ArtificialViscosity artificial) {
  static Transport of(Physics physics, Expr rho, ArtificialViscosity artificial) {
    Expr nu = Expr.of(physics.kinematicViscosity(), () -> 0);
    return new Transport(
        rho,
        Expr.of(physics.dynamicViscosity(), () -> 0).plus(nu.times(rho)),
        Expr.of(physics.diffusivity(), () -> 0),
        physics.tracers().stream()
            .collect(
                Collectors.toMap(Tracer::name, tracer -> Expr.of(tracer.diffusivity(), () -> 0))),
        artificial);
  }

  /** The diffusive flux of the density or a scalar, the artificial part included. */
  public Vector diffusion(Variable carried, Vector gradient) {
    return diffusivities
        .getOrDefault(carried.name(), kappa)
        .times(gradient)
        .plus(artificial.flux(gradient));
  }

  /** The viscous flux of one velocity component, without its coupling to the others. */
  public Vector friction(Vector gradient) {
    return mu.times(gradient).plus(rho.times(artificial.flux(gradient)));
  }

  /** The viscous stress, the artificial part included. */
  Tensor stress(Flow flow) {
    return flow.strain().times(mu).plus(artificial.stress(flow));
  }

  /** The viscosity that resists a change of volume, as a preconditioner sees it. */
  public Expr leastViscosity() {
    return mu.plus(rho.times(artificial.nu()).times(artificial.thinnest()));
  }
}
