package org.pycno.solver.physics;

import org.pycno.solver.form.Scalar;
import org.pycno.solver.form.Tensor;
import org.pycno.solver.form.Vector;
import org.pycno.solver.model.Physics;

/**
 * The transport coefficients at a quadrature point.
 *
 * @param mu the fluid's dynamic viscosity
 * @param kappa its mass diffusivity
 */
public record Transport(Scalar rho, Scalar mu, Scalar kappa, ArtificialViscosity artificial) {
  static Transport of(Physics physics, Scalar rho, ArtificialViscosity artificial) {
    Scalar nu = Scalar.of(physics.kinematicViscosity(), () -> 0);
    return new Transport(
        rho,
        Scalar.of(physics.dynamicViscosity(), () -> 0).plus(nu.times(rho)),
        Scalar.of(physics.diffusivity(), () -> 0),
        artificial);
  }

  /** The diffusive flux of the density, the artificial part included. */
  public Vector diffusion(Vector gradient) {
    return kappa.times(gradient).plus(artificial.flux(gradient));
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
  public Scalar leastViscosity() {
    return mu.plus(rho.times(artificial.nu()).times(artificial.thinnest()));
  }
}
