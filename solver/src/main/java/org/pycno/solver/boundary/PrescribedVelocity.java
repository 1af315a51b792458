package org.pycno.solver.boundary;

import java.util.List;
import org.pycno.solver.model.SpaceTimeFunction;

/** A moving wall, an inlet or an outlet. */
record PrescribedVelocity(List<SpaceTimeFunction> velocity) implements BoundaryCondition {
  @Override
  public Hold hold() {
    return Hold.PRESCRIBED;
  }

  @Override
  public boolean letsFluidThrough() {
    return true;
  }
}
