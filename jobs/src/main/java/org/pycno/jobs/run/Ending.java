package org.pycno.jobs.run;

import org.pycno.io.results.Summary.Status;

/** Why a run that did not fail came to an end. Each leaves a checkpoint. */
public enum Ending {
  END_TIME(0, "at the end time"),
  STEP_LIMIT(0, "after the steps asked for"),
  REQUEST(RunCommand.EXIT_STOPPED, "as requested"),
  TIME_LIMIT(RunCommand.EXIT_STOPPED, "before the time limit");

  final int exitCode;
  final String reason;

  Ending(int exitCode, String reason) {
    this.exitCode = exitCode;
    this.reason = reason;
  }

  Status status() {
    return this == END_TIME ? Status.FINISHED : Status.STOPPED;
  }
}
