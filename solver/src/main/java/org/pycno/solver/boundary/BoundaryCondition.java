package org.pycno.solver.boundary;

import java.util.List;
import org.pycno.solver.form.Vector;
import org.pycno.solver.model.SpaceTimeFunction;
import org.pycno.solver.model.Wall;

/** What one kind of boundary constrains, and what it adds to the weak form. */
public sealed interface BoundaryCondition permits SlipWall, NoSlipWall, PrescribedVelocity {
  /** What is fixed of the velocity at a boundary's nodes. Where boundaries meet, the later wins. */
  enum Hold {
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
      return new PrescribedVelocity(moving.velocity());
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

  /** The t of the term ⟨t, v⟩ that the condition adds to the momentum equation. */
  default Vector momentumTerm(FacetFlow flow) {
    return Vector.zero(flow.u().size());
  }
}
