package org.pycno.solver.model;

import java.util.List;
import java.util.Optional;

/**
 * The velocity condition on a boundary. Where boundaries meet, no-slip wins over a prescribed
 * velocity, both over slip, and all of them over an open boundary.
 */
public sealed interface Wall {
  /** The conditions that a case file gives by a single word. */
  static List<Wall> named() {
    return List.of(new Slip(), new NoSlip(), new Open(Optional.empty()), new Outflow());
  }

  /** The case file's word for this condition. */
  String kind();

  /** No flow through the wall and no stress along it. */
  record Slip() implements Wall {
    @Override
    public String kind() {
      return "slip";
    }
  }

  /** The fluid is at rest on the wall. */
  record NoSlip() implements Wall {
    @Override
    public String kind() {
      return "no-slip";
    }
  }

  /**
   * Fluid leaves or enters freely.
   *
   * @param pressure that outside; absent for the pressure that balances the fluid outside
   */
  record Open(Optional<SpaceTimeFunction> pressure) implements Wall {
    @Override
    public String kind() {
      return "open";
    }
  }

  /** An open end whose pressure follows the weight of the fluid that reaches it. */
  record Outflow() implements Wall {
    @Override
    public String kind() {
      return "outflow";
    }
  }

  /** A prescribed velocity, with one entry per dimension. */
  record Moving(List<SpaceTimeFunction> velocity) implements Wall {
    public Moving {
      velocity = List.copyOf(velocity);
    }

    @Override
    public String kind() {
      return "velocity";
    }
  }
}
