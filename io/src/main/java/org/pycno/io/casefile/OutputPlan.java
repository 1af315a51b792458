package org.pycno.io.casefile;

import java.time.Duration;
import java.util.List;

/**
 * When to write snapshots and checkpoints, besides at the start and the end.
 *
 * @param fieldsEvery the simulated time between snapshots; 0 for none
 * @param fieldsAt further snapshot times: increasing, and not past the end
 * @param checkpointSteps the steps between checkpoints; 0 to go by the clock
 * @param checkpointInterval the wall-clock time between checkpoints, when going by the clock
 */
public record OutputPlan(
    double fieldsEvery, List<Double> fieldsAt, long checkpointSteps, Duration checkpointInterval) {

  public OutputPlan {
    fieldsAt = List.copyOf(fieldsAt);
  }
}
