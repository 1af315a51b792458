package org.pycno.partition.source;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.pycno.partition.InputException;
import org.pycno.partition.PeriodicityException;
import org.pycno.partition.cell.Axes;

/** Refuses a box that cannot exist, with every reason. */
public final class BoxChecks {
  public static final int MIN_PERIODIC_CELLS = 3;

  private static final int MAX_CELLS_ACROSS = 100_000_000;
  private static final double MAX_BLOCKS = 1e13;

  /** A cell must be this many rounding errors wide for its nodes to be told apart. */
  private static final double MIN_WIDTH_IN_ULPS = 1e4;

  private BoxChecks() {}

  public static void check(
      double[] min, double[] max, int[] cells, boolean crossed, boolean[] periodic) {
    int dimension = cells.length;
    if (dimension < 2
        || dimension > 3
        || min.length != dimension
        || max.length != dimension
        || periodic.length != dimension) {
      throw new InputException("a box's min, max and cells must all have 2 entries, or all have 3");
    }
    List<String> mistakes = new ArrayList<>();
    List<String> tooFew = new ArrayList<>();
    if (crossed && dimension == 3) {
      mistakes.add("a crossed split exists only in 2D");
    }
    for (int axis = 0; axis < dimension; axis++) {
      checkAxis(Axes.name(axis), min[axis], max[axis], cells[axis], mistakes);
      if (periodic[axis] && cells[axis] > 0 && cells[axis] < MIN_PERIODIC_CELLS) {
        tooFew.add(
            "too few cells across the periodic direction "
                + Axes.name(axis)
                + ": it needs at least "
                + MIN_PERIODIC_CELLS
                + ", not "
                + cells[axis]);
      }
    }
    if (mistakes.isEmpty() && blockCount(cells) > MAX_BLOCKS) {
      mistakes.add("a box may have at most 1e13 cells, not " + Arrays.toString(cells));
    }
    if (!mistakes.isEmpty()) {
      mistakes.addAll(tooFew);
      throw new InputException(mistakes);
    }
    if (!tooFew.isEmpty()) {
      throw new PeriodicityException(tooFew);
    }
  }

  public static double blockCount(int[] counts) {
    return Arrays.stream(counts).asDoubleStream().reduce(1, (product, n) -> product * n);
  }

  private static void checkAxis(
      String name, double min, double max, int cells, List<String> mistakes) {
    double length = max - min;
    double rounding = Math.ulp(Math.max(Math.abs(min), Math.abs(max)));
    if (!(length > 0 && Double.isFinite(length))) {
      mistakes.add("max must be finite and greater than min in " + name);
    } else if (cells > 0 && length / cells < MIN_WIDTH_IN_ULPS * rounding) {
      mistakes.add("the cells are degenerate: too thin in " + name + " for double precision");
    }
    if (cells < 1 || cells > MAX_CELLS_ACROSS) {
      mistakes.add("cells in " + name + " must be 1 to " + MAX_CELLS_ACROSS + ", not " + cells);
    }
  }
}
