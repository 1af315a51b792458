package org.pycno.solver.boundary;

import java.util.List;
import org.pycno.solver.model.SpaceTimeFunction;

/**
 * A moving wall, an inlet or an outlet.
 *
 * @param isOutlet whether fluid leaves, somewhere and at some time
 */
record PrescribedVelocity(List<SpaceTimeFunction> velocity, boolean isInlet, boolean isOutlet)
    implements BoundaryCondition {
  @Override
  public Hold hold() {
    return Hold.PRESCRIBED;
  }

  @Override
  public boolean letsFluidThrough() {
    return true;
  }

  /** Fluid that leaves has a value of its own, and holding another sends a sawtooth upstream. */
  @Override
  public boolean holdsValues() {
    return !isOutlet;
  }
}
