package org.pycno.solver.boundary;

import java.util.List;
import org.pycno.solver.model.SpaceTimeFunction;
import org.pycno.solver.model.Wall;

/** What one kind of boundary constrains. What it adds to the weak form is a term of its own. */
public sealed interface BoundaryCondition
    permits SlipWall, NoSlipWall, PrescribedVelocity, Opening {
  /** What is fixed of the velocity at a boundary's nodes. Where boundaries meet, the later wins. */
  enum Hold {
    NOTHING,
    NORMAL_COMPONENT,
    PRESCRIBED,
    AT_REST
  }

  static BoundaryCondition of(Wall wall) {
    if (wall instanceof Wall.Slip) {
      return new SlipWall();
    } else if (wall instanceof Wall.NoSlip) {
      return new NoSlipWall();
    } else if (wall instanceof Wall.Moving moving) {
      return new PrescribedVelocity(moving.velocity(), false, false);
    } else if (wall instanceof Wall.Open) {
      return new Opening.Ambient();
    } else if (wall instanceof Wall.Outflow) {
      return new Opening.Outflow();
    }
    throw new IllegalArgumentException("no boundary condition implements " + wall.kind());
  }

  Hold hold();

  /** The velocity that is {@link Hold#PRESCRIBED}; other conditions have none. */
  default List<SpaceTimeFunction> velocity() {
    return List.of();
  }

  /** Whether fluid may cross the boundary. */
  boolean letsFluidThrough();

  /** Whether a prescribed velocity brings fluid in, somewhere and at some time. */
  default boolean isInlet() {
    return false;
  }

  /** Whether the condition involves the pressure itself, and not only its gradient. */
  default boolean fixesPressureLevel() {
    return false;
  }

  /**
   * Whether every divergence is read as that of the velocity extended by zero across the boundary.
   * That adds terms only on facets that the velocity can cross.
   */
  default boolean extendsVelocityByZero() {
    return false;
  }

  /** Whether the values that it is given for the density and the scalars are held at its nodes. */
  default boolean holdsValues() {
    return true;
  }
}
