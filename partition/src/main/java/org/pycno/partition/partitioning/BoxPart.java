package org.pycno.partition.partitioning;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.pycno.partition.index.Slices;
import org.pycno.partition.source.BoxGrid;
import org.pycno.partition.source.CellRange;

/**
 * The cells of a box that go to some consecutive ranks, found by recursive bisection across the
 * longest side. A cut may step through a layer of blocks, and through one block, so cell counts
 * differ by at most one for any number of ranks. A part is a few ranges, never a list of cells.
 */
public final class BoxPart {
  private final BoxGrid grid;
  private final Slices shares;
  private final int firstRank;
  private final int ranks;
  private final List<CellRange> ranges;
  private final CellRange bounds;
  private List<BoxPart> halves = List.of();

  private BoxPart(BoxGrid grid, Slices shares, int firstRank, int ranks, List<CellRange> ranges) {
    this.grid = grid;
    this.shares = shares;
    this.firstRank = firstRank;
    this.ranks = ranks;
    this.ranges = ranges;
    bounds =
        ranges.stream().reduce(CellRange::span).orElseGet(() -> grid.everything().clip(0, 0, 0));
  }

  public static BoxPart whole(BoxGrid grid, int ranks) {
    Slices shares = new Slices(grid.cellCount(), ranks);
    return new BoxPart(grid, shares, 0, ranks, List.of(grid.everything()));
  }

  public BoxPart ofRank(int rank) {
    return ranks == 1 ? this : halves().get(rank < firstRank + ranks / 2 ? 0 : 1).ofRank(rank);
  }

  public List<CellRange> ranges() {
    return ranges;
  }

  public CellRange bounds() {
    return bounds;
  }

  public long cellCount() {
    return size(ranges);
  }

  /** The two parts this one is cut into; none if it is a single rank's. */
  public List<BoxPart> halves() {
    if (ranks > 1 && halves.isEmpty()) {
      int lowRanks = ranks / 2;
      List<CellRange> low = new ArrayList<>();
      List<CellRange> high = new ArrayList<>();
      cut(shares.start(firstRank + lowRanks) - shares.start(firstRank), low, high);
      halves =
          List.of(
              new BoxPart(grid, shares, firstRank, lowRanks, low),
              new BoxPart(grid, shares, firstRank + lowRanks, ranks - lowRanks, high));
    }
    return halves;
  }

  /** Takes whole layers, then whole rows of the next layer, and so on down to simplices. */
  private void cut(long lowCells, List<CellRange> low, List<CellRange> high) {
    List<Integer> axes = new ArrayList<>(IntStream.range(0, grid.dimension()).boxed().toList());
    axes.sort(Comparator.comparingInt(axis -> bounds.start(axis) - bounds.end(axis)));
    axes.add(grid.dimension());
    List<CellRange> undecided = ranges;
    for (int axis : axes) {
      long wanted = lowCells - size(low);
      if (wanted == 0) {
        break;
      }
      int layer = layerReached(undecided, axis, wanted);
      low.addAll(clip(undecided, axis, 0, layer));
      if (size(low) == lowCells) {
        undecided = clip(undecided, axis, layer, Integer.MAX_VALUE);
      } else {
        high.addAll(clip(undecided, axis, layer + 1, Integer.MAX_VALUE));
        undecided = clip(undecided, axis, layer, layer + 1);
      }
    }
    high.addAll(undecided);
  }

  /** The last layer that has at most {@code wanted} cells before it. */
  private int layerReached(List<CellRange> cells, int axis, long wanted) {
    int fits = bounds.start(axis);
    int tooFar = bounds.end(axis) + 1;
    while (tooFar - fits > 1) {
      int middle = (fits + tooFar) >>> 1;
      if (size(clip(cells, axis, 0, middle)) <= wanted) {
        fits = middle;
      } else {
        tooFar = middle;
      }
    }
    return fits;
  }

  private static List<CellRange> clip(List<CellRange> cells, int axis, int from, int to) {
    List<CellRange> clipped = new ArrayList<>();
    for (CellRange range : cells) {
      if (range.start(axis) < to && range.end(axis) > from && from < to) {
        clipped.add(range.clip(axis, from, to));
      }
    }
    return clipped;
  }

  private static long size(List<CellRange> cells) {
    long size = 0;
    for (CellRange range : cells) {
      size += range.size();
    }
    return size;
  }
}
