package org.pycno.solver.model;

import java.util.List;

/**
 * The fluid and what acts on it. The viscosity is μ = dynamicViscosity + ρ kinematicViscosity.
 * Whatever is absent is the constant 0, and lists have one entry per dimension.
 *
 * @param gravity an acceleration
 * @param force a force per volume
 * @param referenceDensity gravity acts on the density less this
 * @param rotation the frame's angular velocity, with three entries even in 2D
 * @param sponge the rate at which the fields relax to their initial values
 */
public record Physics(
    SpaceTimeFunction kinematicViscosity,
    SpaceTimeFunction dynamicViscosity,
    SpaceTimeFunction diffusivity,
    ViscousFlux viscousFlux,
    List<Double> gravity,
    List<SpaceTimeFunction> force,
    double referenceDensity,
    List<Double> rotation,
    SpaceTimeFunction sponge,
    List<Tracer> tracers) {

  public Physics {
    gravity = List.copyOf(gravity);
    force = List.copyOf(force);
    rotation = List.copyOf(rotation);
    tracers = List.copyOf(tracers);
  }

  /** With gravity acting on the whole density, and no rotation, sponge or scalars. */
  public Physics(
      SpaceTimeFunction kinematicViscosity,
      SpaceTimeFunction dynamicViscosity,
      SpaceTimeFunction diffusivity,
      ViscousFlux viscousFlux,
      List<Double> gravity,
      List<SpaceTimeFunction> force) {
    this(
        kinematicViscosity,
        dynamicViscosity,
        diffusivity,
        viscousFlux,
        gravity,
        force,
        0,
        List.of(0.0, 0.0, 0.0),
        SpaceTimeFunction.constant(0),
        List.of());
  }

  /** Returns whether there is any viscosity. */
  public boolean isViscous() {
    return !kinematicViscosity.isZero() || !dynamicViscosity.isZero();
  }

  /** Returns whether there is any force besides gravity. */
  public boolean isForced() {
    return !force.stream().allMatch(SpaceTimeFunction::isZero);
  }

  /** Returns the scalars that gravity acts on. */
  public List<Tracer> weighty() {
    return tracers.stream().filter(tracer -> tracer.excessDensity() != 0).toList();
  }

  public double fastestSettling() {
    return tracers.stream().mapToDouble(tracer -> Math.abs(tracer.settlingSpeed())).max().orElse(0);
  }

  /** Returns the velocity at which a scalar sinks through still fluid. */
  public List<Double> settlingVelocity(Tracer tracer) {
    return gravity.stream()
        .map(g -> g == 0 ? 0 : tracer.settlingSpeed() * g / gravityMagnitude())
        .toList();
  }

  public double rotationRate() {
    return Math.sqrt(rotation.stream().mapToDouble(omega -> omega * omega).sum());
  }

  public double gravityMagnitude() {
    return Math.sqrt(gravity.stream().mapToDouble(g -> g * g).sum());
  }
}
