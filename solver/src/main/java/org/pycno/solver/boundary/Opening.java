package org.pycno.solver.boundary;

/** An end of the domain that fluid may leave or enter. Nothing is held there. */
sealed interface Opening extends BoundaryCondition {
  /** It has the pressure of the fluid outside. */
  record Ambient() implements Opening {}

  /** Its pressure follows the fluid inside. */
  record Outflow() implements Opening {}

  @Override
  default Hold hold() {
    return Hold.NOTHING;
  }

  @Override
  default boolean letsFluidThrough() {
    return true;
  }

  @Override
  default boolean fixesPressureLevel() {
    return true;
  }

  @Override
  default boolean holdsValues() {
    return false;
  }
}
