package org.pycno.solver.model;

import java.util.List;
import java.util.OptionalDouble;

/**
 * What is measured besides the integrals that every run has.
 *
 * @param fronts the positions and speeds of the dense and light fronts
 * @param budget the terms of the energy budget
 * @param mixing background and available potential energy
 * @param profiles the current's height along x and the span-averaged density
 * @param probes points at which the fields are recorded, each with one entry per dimension
 * @param frontTracking how the fronts are found, if they are wanted
 * @param boundaries those whose force and fluxes are recorded
 * @param wallShear whether snapshots have the shear stress on the walls
 * @param averagesFrom when time averages begin, if they are wanted
 */
public record Diagnostics(
    boolean fronts,
    boolean budget,
    boolean mixing,
    boolean profiles,
    boolean vorticity,
    boolean qCriterion,
    List<List<Double>> probes,
    FrontTracking frontTracking,
    List<String> boundaries,
    boolean wallShear,
    OptionalDouble averagesFrom) {
  public static final Diagnostics NONE =
      new Diagnostics(false, false, false, false, false, false, List.of());

  public Diagnostics {
    probes = probes.stream().map(List::copyOf).toList();
    boundaries = List.copyOf(boundaries);
  }

  /** With any fronts followed from low x. */
  public Diagnostics(
      boolean fronts,
      boolean budget,
      boolean mixing,
      boolean profiles,
      boolean vorticity,
      boolean qCriterion,
      List<List<Double>> probes) {
    this(
        fronts,
        budget,
        mixing,
        profiles,
        vorticity,
        qCriterion,
        probes,
        FrontTracking.DEFAULT,
        List.of(),
        false,
        OptionalDouble.empty());
  }
}
