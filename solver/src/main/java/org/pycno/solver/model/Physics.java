package org.pycno.solver.model;

import java.util.List;

/**
 * The fluid and what acts on it. The viscosity is μ = dynamicViscosity + ρ kinematicViscosity.
 * Whatever is absent is the constant 0, and lists have one entry per dimension.
 *
 * @param gravity an acceleration
 * @param force a force per volume
 */
public record Physics(
    SpaceTimeFunction kinematicViscosity,
    SpaceTimeFunction dynamicViscosity,
    SpaceTimeFunction diffusivity,
    ViscousFlux viscousFlux,
    List<Double> gravity,
    List<SpaceTimeFunction> force) {

  public Physics {
    gravity = List.copyOf(gravity);
    force = List.copyOf(force);
  }

  /** Returns whether there is any viscosity. */
  public boolean isViscous() {
    return !kinematicViscosity.isZero() || !dynamicViscosity.isZero();
  }

  /** Returns whether there is any force besides gravity. */
  public boolean isForced() {
    return !force.stream().allMatch(SpaceTimeFunction::isZero);
  }

  public double gravityMagnitude() {
    return Math.sqrt(gravity.stream().mapToDouble(g -> g * g).sum());
  }
}
