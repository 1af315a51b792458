package org.pycno.solver.form;

/**
 * Nodal values, some of which are ghosts of another rank's. Each transfer is collective, and comes
 * in two halves so that work can go on in between.
 */
public interface Distributed {
  void startUpdate();

  void finishUpdate();

  void startAccumulate();

  void finishAccumulate();

  /** Sets all values to zero, ghosts included. */
  void clear();

  /** Copies the owners' values to the ghosts. */
  default void updateGhosts() {
    startUpdate();
    finishUpdate();
  }

  /** Adds what the cells left on the ghosts to the owners. */
  default void accumulateGhosts() {
    startAccumulate();
    finishAccumulate();
  }
}
