package org.pycno.jobs.verify;

import java.io.IOException;
import java.util.List;

/** A set of runs, and what they are expected to show. */
interface Study {
  /**
   * What the list of studies shows.
   *
   * @param seconds the rough cost on one core, at the default sizes
   * @param sizes the default resolutions, coarsest first; {@code --sizes} replaces them
   * @param sizeUnit what a size counts
   */
  record About(String name, String summary, int seconds, List<Integer> sizes, String sizeUnit) {}

  About about();

  /** Runs on all ranks together, unless {@link #startsItsOwnRanks}. */
  void run(List<Integer> sizes, Findings findings) throws IOException;

  /** Whether the study launches other processes, and so must not itself be part of an MPI job. */
  default boolean startsItsOwnRanks() {
    return false;
  }
}
