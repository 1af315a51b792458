package org.pycno.solver.boundary;

/** An end of the domain that fluid may leave or enter. Nothing is held there. */
record Opening() implements BoundaryCondition {
  @Override
  public Hold hold() {
    return Hold.NOTHING;
  }

  @Override
  public boolean letsFluidThrough() {
    return true;
  }

  @Override
  public boolean fixesPressureLevel() {
    return true;
  }

  @Override
  public boolean holdsValues() {
    return false;
  }
}
