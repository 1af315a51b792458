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
 * @param singlePrecision whether snapshots and grids hold 32-bit numbers
 */
public record OutputPlan(
    double fieldsEvery,
    List<Double> fieldsAt,
    long checkpointSteps,
    Duration checkpointInterval,
    boolean singlePrecision,
    List<Grid> grids) {
  /**
   * A regular grid on which the fields are written too: a slice, or a coarse picture of a box.
   *
   * @param points along each axis, from min to max; a single one lies halfway
   * @param every the simulated time between files; 0 for the first and the last state alone
   */
  public record Grid(
      String name, List<Double> min, List<Double> max, List<Integer> points, double every) {
    public double origin(int axis) {
      return points.get(axis) == 1 ? (min.get(axis) + max.get(axis)) / 2 : min.get(axis);
    }

    /** It is 1 where there is a single point. */
    public double spacing(int axis) {
      return points.get(axis) == 1 ? 1 : (max.get(axis) - min.get(axis)) / (points.get(axis) - 1);
    }
  }

  public OutputPlan {
    fieldsAt = List.copyOf(fieldsAt);
    grids = List.copyOf(grids);
  }

  /** With snapshots in double precision, and no grids. */
  public OutputPlan(
      double fieldsEvery,
      List<Double> fieldsAt,
      long checkpointSteps,
      Duration checkpointInterval) {
    this(fieldsEvery, fieldsAt, checkpointSteps, checkpointInterval, false, List.of());
  }
}
