package org.pycno.solver.model;

import java.util.List;

/**
 * The fluid and what acts on it. The viscosity is μ = dynamicViscosity + ρ kinematicViscosity.
 * Whatever is absent is the constant 0, and lists have one entry per dimension.
 *
 * @param gravity an acceleration
 * @param force a force per volume
 * @param referenceDensity gravity acts on the density less this
 */
public record Physics(
    SpaceTimeFunction kinematicViscosity,
    SpaceTimeFunction dynamicViscosity,
    SpaceTimeFunction diffusivity,
    ViscousFlux viscousFlux,
    List<Double> gravity,
    List<SpaceTimeFunction> force,
    double referenceDensity) {

  public Physics {
    gravity = List.copyOf(gravity);
    force = List.copyOf(force);
  }

  /** With gravity acting on the whole density. */
  public Physics(
      SpaceTimeFunction kinematicViscosity,
      SpaceTimeFunction dynamicViscosity,
      SpaceTimeFunction diffusivity,
      ViscousFlux viscousFlux,
      List<Double> gravity,
      List<SpaceTimeFunction> force) {
    this(kinematicViscosity, dynamicViscosity, diffusivity, viscousFlux, gravity, force, 0);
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
