package org.pycno.solver.boundary;

/** The fluid is at rest on the wall. */
record NoSlipWall() implements BoundaryCondition {
  @Override
  public Hold hold() {
    return Hold.AT_REST;
  }

  @Override
  public boolean letsFluidThrough() {
    return false;
  }
}
