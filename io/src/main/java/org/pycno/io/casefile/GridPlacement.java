package org.pycno.io.casefile;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.pycno.io.gridded.GridData;
import org.pycno.io.text.Figures;
import org.pycno.partition.InputException;
import org.pycno.partition.cell.Axes;

/**
 * Decides where the points of a user's dataset lie, from the file's coordinates and the keys {@code
 * min}, {@code max} and {@code coordinates}. It warns where the choice may not be the one meant.
 */
final class GridPlacement {
  /** Coordinates that are even to this share of their spacing were only rounded. */
  private static final double ROUNDING = 0.01;

  private final Value field;
  private final List<Double> min;
  private final List<Double> max;
  private final boolean hasCorners;
  private final boolean hasChoice;
  private final boolean usesFile;

  /** {@code min} and {@code max} are the domain's corners, unless the table gives others. */
  GridPlacement(Value field, KeyTable table, List<Double> min, List<Double> max) {
    this.field = field;
    this.min = min;
    this.max = max;
    hasCorners = table.get("min").isPresent() || table.get("max").isPresent();
    hasChoice = table.get("coordinates").isPresent();
    usesFile = hasChoice ? table.get("coordinates").flag(true) : !hasCorners;
  }

  /** Where the points of one index lie along its axis. */
  double[] along(int axis, GridData.Index index) {
    double[] own = index.coordinates();
    double[] even = stretched(axis, IntStream.range(0, index.length()).asDoubleStream().toArray());
    if (own.length == 0 || (hasChoice && !usesFile)) {
      return even;
    }
    if (!usesFile) {
      if (!areClose(stretched(axis, own), even, ROUNDING * (even[1] - even[0]))) {
        field.warn(
            subject(axis)
                + " are uneven or fall, but min and max space the points evenly; set coordinates = true to follow the file, or false if this is meant");
      }
      return even;
    }
    double direction = Math.signum(own[1] - own[0]);
    if (!IntStream.range(1, own.length).allMatch(i -> (own[i] - own[i - 1]) * direction > 0)
        || !Arrays.stream(own).allMatch(Double::isFinite)) {
      throw new InputException(
          subject(axis)
              + " must all be finite, and rise or fall throughout; set coordinates = false to space the points evenly");
    }
    if (hasChoice) {
      return hasCorners ? stretched(axis, own) : own;
    }
    return meetsDomain(axis, own) ? own : even;
  }

  /** Warns unless the coordinates end within one spacing of where the domain does. */
  private boolean meetsDomain(int axis, double[] own) {
    double[] rising = Arrays.stream(own).sorted().toArray();
    int last = rising.length - 1;
    String ranges =
        subject(axis)
            + " run from "
            + range(rising[0], rising[last])
            + ", and the domain from "
            + range(min.get(axis), max.get(axis));
    if (rising[0] >= max.get(axis) || rising[last] <= min.get(axis)) {
      field.warn(
          ranges
              + ", so they are ignored and the points are spread evenly over the domain; give min and max with coordinates = true to keep their order and spacing");
      return false;
    }
    if (Math.abs(rising[0] - min.get(axis)) > (1 + ROUNDING) * (rising[1] - rising[0])
        || Math.abs(rising[last] - max.get(axis))
            > (1 + ROUNDING) * (rising[last] - rising[last - 1])) {
      field.warn(
          ranges
              + "; set coordinates = true if this is meant, or false to spread the points evenly over the domain");
    }
    return true;
  }

  /** Moves and scales some coordinates, so that they reach from min to max. */
  private double[] stretched(int axis, double[] coordinates) {
    double first = coordinates[0];
    double last = coordinates[coordinates.length - 1];
    double scale = (max.get(axis) - min.get(axis)) / Math.abs(last - first);
    return Arrays.stream(coordinates)
        .map(at -> min.get(axis) + (at - Math.min(first, last)) * scale)
        .toArray();
  }

  private static boolean areClose(double[] some, double[] others, double distance) {
    return IntStream.range(0, some.length).allMatch(i -> Math.abs(some[i] - others[i]) <= distance);
  }

  private static String subject(int axis) {
    return "the file's coordinates along " + Axes.name(axis);
  }

  private static String range(double low, double high) {
    return Figures.brief(low) + " to " + Figures.brief(high);
  }
}
