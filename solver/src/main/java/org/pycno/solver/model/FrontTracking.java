package org.pycno.solver.model;

import java.util.List;
import java.util.OptionalDouble;

/**
 * What counts as a front, and along what it is followed.
 *
 * @param field the name of the density or of a scalar
 * @param level the field's value at the front; absent for the middle of its initial range, or for
 *     {@link #SETTLING_SHARE}
 * @param axis the unit vector along which positions are measured; none for the distance from the
 *     vertical through {@code center}
 * @param sign 1 if the dense fluid advances towards greater positions, and −1 if towards smaller.
 *     With a centre, 1 is away from it
 * @param center the middle of a lock that is open on both sides, or all round; otherwise none
 * @param depth the length in the Froude number; 0 for the domain's depth across the axis
 */
public record FrontTracking(
    String field,
    OptionalDouble level,
    List<Double> axis,
    int sign,
    List<Double> center,
    double depth) {
  /** The density, with the dense fluid at low x. */
  public static final FrontTracking DEFAULT =
      new FrontTracking("density", OptionalDouble.empty(), List.of(1.0), 1, List.of(), 0);

  /** The dense front of a scalar that settles lies at this share of its present greatest value. */
  public static final double SETTLING_SHARE = 0.1;

  /** Entries that are left off the end of {@code axis} are zero. */
  public FrontTracking {
    axis = List.copyOf(axis);
    center = List.copyOf(center);
  }

  public boolean isRadial() {
    return axis.isEmpty();
  }

  /** Returns whether there are two currents, one on each side of the centre. */
  public boolean isTwoSided() {
    return !isRadial() && !center.isEmpty();
  }
}
