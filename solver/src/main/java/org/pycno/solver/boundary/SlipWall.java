package org.pycno.solver.boundary;

/** No flow through the wall. No stress along it is the natural condition, and needs no term. */
record SlipWall() implements BoundaryCondition {
  @Override
  public Hold hold() {
    return Hold.NORMAL_COMPONENT;
  }

  @Override
  public boolean letsFluidThrough() {
    return false;
  }

  /** On a curved wall the nodes have averaged normals, so u·n is not zero on each facet. */
  @Override
  public boolean extendsVelocityByZero() {
    return true;
  }
}
