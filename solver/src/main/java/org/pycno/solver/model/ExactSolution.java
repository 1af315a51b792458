package org.pycno.solver.model;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The known parts of the solution, against which L² errors are measured.
 *
 * @param velocity one entry per dimension, or none if it is not known
 */
public record ExactSolution(
    @Nullable SpaceTimeFunction density,
    List<SpaceTimeFunction> velocity,
    @Nullable SpaceTimeFunction pressure) {
  public static final ExactSolution NONE = new ExactSolution(null, List.of(), null);

  public ExactSolution {
    velocity = List.copyOf(velocity);
  }
}
