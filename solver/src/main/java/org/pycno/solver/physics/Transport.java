package org.pycno.solver.physics;

import org.pycno.solver.form.Scalar;
import org.pycno.solver.model.Physics;

/** The transport coefficients at a quadrature point: dynamic viscosity μ and mass diffusivity κ. */
public record Transport(Scalar mu, Scalar kappa) {
  public static Transport of(Physics physics, Scalar rho) {
    Scalar nu = Scalar.of(physics.kinematicViscosity(), () -> 0);
    return new Transport(
        Scalar.of(physics.dynamicViscosity(), () -> 0).plus(nu.times(rho)),
        Scalar.of(physics.diffusivity(), () -> 0));
  }

  Transport plus(Transport other) {
    return new Transport(mu.plus(other.mu), kappa.plus(other.kappa));
  }
}
