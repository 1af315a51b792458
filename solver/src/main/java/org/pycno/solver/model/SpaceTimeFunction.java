package org.pycno.solver.model;

import java.util.OptionalDouble;

/** A scalar given at every point and time. Evaluation allocates nothing and is thread-safe. */
@FunctionalInterface
public interface SpaceTimeFunction {
  /**
   * Returns the value at a point; z is 0 in two dimensions.
   *
   * @param site keys random numbers, so that they do not depend on the partition: the node's
   *     canonical number. Only the initial state uses it.
   */
  double at(double x, double y, double z, double t, long site);

  /** Returns the value at a point with two or three coordinates. */
  default double at(double[] point, double t, long site) {
    return at(point[0], point[1], point.length == 3 ? point[2] : 0, t, site);
  }

  /** Returns the value, if it is known to be the same everywhere and always. */
  default OptionalDouble constantValue() {
    return OptionalDouble.empty();
  }

  /** Returns false if the function is known not to change with time. */
  default boolean dependsOnTime() {
    return true;
  }

  /** Returns true if the function is known to vanish everywhere and always. */
  default boolean isZero() {
    return constantValue().orElse(1) == 0;
  }

  /** Returns the function with the same value everywhere. */
  static SpaceTimeFunction constant(double value) {
    return new ConstantFunction(value);
  }
}
