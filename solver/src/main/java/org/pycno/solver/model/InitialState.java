package org.pycno.solver.model;

import java.util.List;

/**
 * The state at time 0.
 *
 * @param velocity one entry per dimension
 * @param project whether to replace the velocity by its divergence-free projection
 */
public record InitialState(
    SpaceTimeFunction density, List<SpaceTimeFunction> velocity, boolean project) {

  public InitialState {
    velocity = List.copyOf(velocity);
  }
}
