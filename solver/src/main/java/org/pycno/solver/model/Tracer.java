package org.pycno.solver.model;

/**
 * A scalar that the flow carries, such as salt, heat or a class of particles.
 *
 * @param excessDensity what a unit of it adds to the density that gravity acts on
 * @param settlingSpeed along gravity
 */
public record Tracer(
    String name,
    SpaceTimeFunction initial,
    SpaceTimeFunction diffusivity,
    double excessDensity,
    double settlingSpeed) {
  public boolean settles() {
    return settlingSpeed != 0;
  }
}
