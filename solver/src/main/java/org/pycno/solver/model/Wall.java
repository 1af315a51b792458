package org.pycno.solver.model;

import java.util.List;

/**
 * The velocity condition on a boundary. Where boundaries meet, no-slip wins over a prescribed
 * velocity, and both over slip.
 */
public sealed interface Wall {
  /** No flow through the wall and no stress along it. */
  record Slip() implements Wall {}

  /** The fluid is at rest on the wall. */
  record NoSlip() implements Wall {}

  /** A prescribed velocity, with one entry per dimension. */
  record Moving(List<SpaceTimeFunction> velocity) implements Wall {
    public Moving {
      velocity = List.copyOf(velocity);
    }
  }
}
