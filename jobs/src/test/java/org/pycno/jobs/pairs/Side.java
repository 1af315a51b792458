package org.pycno.jobs.pairs;

/** The condition on one side of a {@link Tank}. */
enum Side {
  SLIP,
  NO_SLIP,
  /** A slip wall that holds the values of the density and the scalars. */
  HELD,
  /** A wall that slides along itself. */
  MOVING,
  PERIODIC,
  OPEN,
  OUTFLOW,
  /** A prescribed current along x, with values. */
  CURRENT;

  boolean isWall() {
    return this == SLIP || this == NO_SLIP || this == HELD || this == MOVING;
  }

  /** Whether nothing but particles can leave or enter the domain here. */
  boolean isSealed() {
    return this == PERIODIC || (isWall() && this != HELD);
  }
}
