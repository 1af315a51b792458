package org.pycno.jobs.run;

import java.io.IOException;
import java.util.Map;
import org.pycno.io.results.Summary.Status;

/** Something that watches a run. Observers are called in order, on all ranks together. */
interface RunObserver {
  /**
   * A state that the run has reached.
   *
   * @param seconds what the step and its integrals took; 0 for the initial state
   * @param isOutputTime whether the fields are to be written at this time
   */
  record Step(Map<String, Double> integrals, double seconds, boolean isOutputTime) {}

  /** Called for the initial state and after each step, but not again for a restored state. */
  default void stepped(Step step) {}

  /** The run has finished, or is stopping early. */
  default void ended(Status status) {}

  /** The run has failed. Called on rank 0 alone, so it must not communicate. */
  default void failed(String why) throws IOException {}
}
