package org.pycno.jobs.run;

import org.pycno.partition.mpi.Communicator;

/** Wall-clock time since creation or the last restart. */
final class Stopwatch {
  private long start = System.nanoTime();

  double seconds() {
    return (System.nanoTime() - start) / 1e9;
  }

  void restart() {
    start = System.nanoTime();
  }

  /** Whether that long has passed, with the same answer on all ranks. Collective. */
  boolean hasPassed(double seconds, Communicator ranks) {
    return ranks.any(seconds() >= seconds);
  }
}
