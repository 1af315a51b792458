package org.pycno.solver.model;

import java.util.List;

/**
 * What is measured besides the integrals that every run has.
 *
 * @param fronts the positions and speeds of the dense and light fronts
 * @param budget the terms of the energy budget
 * @param mixing background and available potential energy
 * @param profiles the current's height along x and the span-averaged density
 * @param probes points at which the fields are recorded, each with one entry per dimension
 */
public record Diagnostics(
    boolean fronts,
    boolean budget,
    boolean mixing,
    boolean profiles,
    boolean vorticity,
    boolean qCriterion,
    List<List<Double>> probes) {
  public static final Diagnostics NONE =
      new Diagnostics(false, false, false, false, false, false, List.of());

  public Diagnostics {
    probes = probes.stream().map(List::copyOf).toList();
  }
}
