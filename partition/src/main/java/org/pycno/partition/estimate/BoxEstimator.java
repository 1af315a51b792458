package org.pycno.partition.estimate;

import java.util.function.Consumer;
import org.pycno.partition.partitioning.BoxPart;
import org.pycno.partition.source.BoxGrid;
import org.pycno.partition.source.CellRange;

/**
 * Sizes up the parts of a box without listing their cells. Cell counts are exact. The nodes on a
 * part's surface are taken to be those on its bounding brick, which is exact for flat cuts.
 */
public final class BoxEstimator {

  private final BoxGrid grid;
  private final BoxPart whole;

  public BoxEstimator(BoxGrid grid, int ranks) {
    this.grid = grid;
    whole = BoxPart.whole(grid, ranks);
  }

  public void measure(int rank, Consumer<PartSize> estimate) {
    BoxPart part = whole.ofRank(rank);
    if (part.cellCount() > 0) {
      estimate.accept(
          new PartSize(
              part.cellCount(),
              neighbors(part, whole),
              degree -> nodes(part, degree),
              degree -> Math.min(nodes(part, degree), haloNodes(part.bounds(), degree))));
    }
  }

  private long nodes(BoxPart part, int degree) {
    long inside = 1;
    long closed = 1;
    double perCell = (grid.crossed() ? 2.0 : 1.0) / grid.piecesPerBlock();
    for (int axis = 0; axis < grid.dimension(); axis++) {
      inside *= (long) degree * (part.bounds().end(axis) - part.bounds().start(axis));
      closed *= points(part.bounds(), axis, degree);
      perCell *= degree;
    }
    return Math.round(perCell * part.cellCount()) + closed - inside;
  }

  private long haloNodes(CellRange bounds, int degree) {
    long closed = 1;
    long unshared = 1;
    for (int axis = 0; axis < grid.dimension(); axis++) {
      int walls =
          (bounds.start(axis) == 0 ? 1 : 0) + (bounds.end(axis) == grid.blocks(axis) ? 1 : 0);
      int cuts = grid.periodic(axis) && walls < 2 ? 2 : 2 - walls;
      closed *= points(bounds, axis, degree);
      unshared *= points(bounds, axis, degree) - cuts;
    }
    return closed - unshared;
  }

  private long points(CellRange bounds, int axis, int degree) {
    int blocks = bounds.end(axis) - bounds.start(axis);
    return (long) degree * blocks + (grid.periodic(axis) && blocks == grid.blocks(axis) ? 0 : 1);
  }

  /** How many other ranks within {@code among} touch the part. */
  private int neighbors(BoxPart part, BoxPart among) {
    if (among.equals(part) || among.ranges().isEmpty() || !touch(part.bounds(), among.bounds())) {
      return 0;
    }
    if (!among.halves().isEmpty()) {
      return neighbors(part, among.halves().get(0)) + neighbors(part, among.halves().get(1));
    }
    for (CellRange ours : part.ranges()) {
      for (CellRange theirs : among.ranges()) {
        if (touch(ours, theirs)) {
          return 1;
        }
      }
    }
    return 0;
  }

  private boolean touch(CellRange first, CellRange second) {
    for (int axis = 0; axis < grid.dimension(); axis++) {
      boolean apart = first.start(axis) > second.end(axis) || second.start(axis) > first.end(axis);
      int span =
          Math.max(first.end(axis), second.end(axis))
              - Math.min(first.start(axis), second.start(axis));
      if (apart && !(grid.periodic(axis) && span == grid.blocks(axis))) {
        return false;
      }
    }
    return true;
  }
}
