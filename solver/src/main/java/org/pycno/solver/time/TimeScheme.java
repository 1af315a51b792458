package org.pycno.solver.time;

import java.util.Optional;
import org.pycno.solver.state.State;

/** A way of taking one step. */
interface TimeScheme {
  /**
   * Tries a step, changing neither the current state nor the history. The stage is left holding
   * what the history should remember of it. Collective.
   *
   * @return the new state, in storage that the next attempt reuses, unless a solve failed
   */
  Optional<State> attempt(State current, double time, double step);

  /** How many levels of the history the next step needs. */
  int levels();
}
