package org.pycno.partition.mesh;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.pycno.partition.InputException;
import org.pycno.partition.mpi.Communicator;

/**
 * A box with the faces xmin, xmax, ymin, and so on. Each square or cube is cut around the diagonal
 * from its lowest corner to its highest; a crossed square is cut in four at its centre. Everything
 * is computed on demand, so no rank ever holds more than its own cells.
 */
public final class Box extends MeshSource {
  private static final int MAX_CELLS_ACROSS = 100_000_000;
  private static final double MAX_BLOCKS = 1e13;
  private static final int MIN_PERIODIC_CELLS = 3;

  /** A cell must be this many rounding errors wide for its nodes to be told apart. */
  private static final double MIN_WIDTH_IN_ULPS = 1e4;

  private final double[] min;
  private final double[] max;
  private final int[] cells;
  private final boolean crossed;
  private final boolean[] periodic;
  private final BoxGrid grid;

  /**
   * Takes one entry for each axis; {@code cells} counts squares or cubes.
   *
   * @throws InputException with every reason why there is no such box
   */
  public Box(double[] min, double[] max, int[] cells, boolean crossed, boolean[] periodic) {
    this.min = min.clone();
    this.max = max.clone();
    this.cells = cells.clone();
    this.crossed = crossed;
    this.periodic = periodic.clone();
    List<String> mistakes = mistakes();
    if (!mistakes.isEmpty()) {
      throw new InputException(mistakes);
    }
    grid = new BoxGrid(cells, crossed);
  }

  /** The number of squares or cubes along each axis. */
  public int[] cells() {
    return cells.clone();
  }

  public boolean crossed() {
    return crossed;
  }

  @Override
  public int dimension() {
    return cells.length;
  }

  @Override
  public long cellCount() {
    return grid.cellCount();
  }

  @Override
  public double volume() {
    return axes().mapToDouble(axis -> max[axis] - min[axis]).reduce(1, (a, b) -> a * b);
  }

  @Override
  public double[] min() {
    return min.clone();
  }

  @Override
  public double[] max() {
    return max.clone();
  }

  @Override
  public boolean periodic(int axis) {
    return periodic[axis];
  }

  @Override
  public List<String> boundaryNames() {
    return faceNames(false);
  }

  @Override
  public List<String> periodicBoundaryNames() {
    return faceNames(true);
  }

  @Override
  public boolean contains(double[] point) {
    return axes()
        .allMatch(
            axis -> {
              double slack = ON_BOUNDARY * (max[axis] - min[axis]);
              return point[axis] >= min[axis] - slack && point[axis] <= max[axis] + slack;
            });
  }

  @Override
  public void forEachSamplePoint(int limit, Consumer<double[]> visitor) {
    int[] coarse = coarsened(limit, Box::vertexCount);
    for (long vertex = 0; vertex < vertexCount(coarse); vertex++) {
      double[] point = new double[coarse.length];
      long rest = vertex;
      boolean isImage = false;
      for (int axis = 0; axis < coarse.length; axis++) {
        long index = rest % (coarse[axis] + 1);
        rest /= coarse[axis] + 1;
        point[axis] = coordinate(axis, index, coarse[axis]);
        isImage |= periodic[axis] && index == coarse[axis];
      }
      if (!isImage) {
        visitor.accept(point);
      }
    }
  }

  @Override
  public void forEachOuterFacet(int limit, Consumer<OuterFacet> visitor) {
    Box coarse = new Box(min, max, coarsened(limit, this::wallFacetCount), crossed, periodic);
    int boundary = 0;
    for (int axis : axes().filter(candidate -> !periodic[candidate]).toArray()) {
      for (int layer : new int[] {0, coarse.cells[axis] - 1}) {
        coarse.visitWall(
            coarse.grid.everything().clip(axis, layer, layer + 1), boundary++, visitor);
      }
    }
  }

  @Override
  public String fingerprint() {
    return "box from "
        + Simplices.describe(min)
        + " to "
        + Simplices.describe(max)
        + ", "
        + Arrays.stream(cells).mapToObj(Integer::toString).collect(Collectors.joining("x"))
        + (crossed ? " crossed" : " diagonal")
        + ", periodic "
        + periodicAxes();
  }

  @Override
  void measureParts(int ranks, PartitionEstimate estimate) {
    BoxEstimator estimator = new BoxEstimator(this, ranks);
    for (int rank = 0; rank < ranks; rank++) {
      estimator.measure(rank, estimate);
    }
  }

  @Override
  long[] localCells(Communicator communicator) {
    return cellsOf(communicator.rank(), communicator.size());
  }

  long[] cellsOf(int rank, int ranks) {
    List<CellRange> part = BoxPart.whole(grid, ranks).ofRank(rank).ranges();
    long[] unordered = part.stream().flatMapToLong(grid::cellsIn).toArray();
    return HilbertCurve.sort(unordered, dimension(), grid::block);
  }

  @Override
  double vertexCoordinate(long cell, int corner, int axis) {
    long halves = 2L * grid.block(cell, axis) + grid.offset(grid.simplex(cell), corner, axis);
    return coordinate(axis, halves, 2L * cells[axis]);
  }

  @Override
  List<Integer> boundariesAt(long cell, int opposite) {
    int simplex = grid.simplex(cell);
    int lowWall = 0;
    for (int axis = 0; axis < cells.length; axis++) {
      if (!periodic[axis]) {
        int offsets = 0;
        for (int corner = 0; corner <= cells.length; corner++) {
          offsets += corner == opposite ? 0 : grid.offset(simplex, corner, axis);
        }
        if (offsets == 0 && grid.block(cell, axis) == 0) {
          return List.of(lowWall);
        }
        if (offsets == 2 * cells.length && grid.block(cell, axis) == cells[axis] - 1) {
          return List.of(lowWall + 1);
        }
        lowWall += 2;
      }
    }
    return List.of();
  }

  @Override
  NodeNumbering numbering(Lattice lattice, boolean wrapped) {
    return new BoxNumbering(this, lattice, wrapped);
  }

  BoxGrid grid() {
    return grid;
  }

  /**
   * The point so many steps along an axis. Equal fractions give equal bits, and the ends are exact.
   */
  double coordinate(int axis, long step, long steps) {
    return step == steps
        ? max[axis]
        : min[axis] + (max[axis] - min[axis]) * ((double) step / steps);
  }

  private IntStream axes() {
    return IntStream.range(0, cells.length);
  }

  private List<String> faceNames(boolean joined) {
    return axes()
        .filter(axis -> periodic[axis] == joined)
        .mapToObj(MeshSource::axisName)
        .flatMap(name -> List.of(name + "min", name + "max").stream())
        .toList();
  }

  private void visitWall(CellRange layer, int boundary, Consumer<OuterFacet> visitor) {
    for (long cell : grid.cellsIn(layer).toArray()) {
      for (int opposite = 0; opposite <= dimension(); opposite++) {
        if (boundariesAt(cell, opposite).contains(boundary)) {
          visitor.accept(outerFacet(cell, opposite));
        }
      }
    }
  }

  /** Halves the largest cell count until the cost is within the limit, or the box is tiny. */
  private int[] coarsened(int limit, ToDoubleFunction<int[]> cost) {
    int[] coarse = cells.clone();
    while (cost.applyAsDouble(coarse) > limit) {
      int longest = axes().reduce((a, b) -> coarse[b] > coarse[a] ? b : a).orElseThrow();
      if (coarse[longest] < 2 * MIN_PERIODIC_CELLS) {
        break;
      }
      coarse[longest] /= 2;
    }
    return coarse;
  }

  private static double vertexCount(int[] counts) {
    return Arrays.stream(counts).asDoubleStream().reduce(1, (product, n) -> product * (n + 1));
  }

  private static double blockCount(int[] counts) {
    return Arrays.stream(counts).asDoubleStream().reduce(1, (product, n) -> product * n);
  }

  private double wallFacetCount(int[] counts) {
    return axes()
        .filter(axis -> !periodic[axis])
        .mapToDouble(axis -> 2 * (counts.length - 1) * blockCount(counts) / counts[axis])
        .sum();
  }

  private List<String> mistakes() {
    int dimension = cells.length;
    if (dimension < 2
        || dimension > 3
        || min.length != dimension
        || max.length != dimension
        || periodic.length != dimension) {
      return List.of("a box's min, max and cells must all have 2 entries, or all have 3");
    }
    List<String> mistakes = new ArrayList<>();
    if (crossed && dimension == 3) {
      mistakes.add("a crossed split exists only in 2D");
    }
    axes().forEach(axis -> checkAxis(axis, mistakes));
    if (mistakes.isEmpty() && blockCount(cells) > MAX_BLOCKS) {
      mistakes.add("a box may have at most 1e13 cells, not " + Arrays.toString(cells));
    }
    return mistakes;
  }

  private void checkAxis(int axis, List<String> mistakes) {
    String name = axisName(axis);
    double length = max[axis] - min[axis];
    double rounding = Math.ulp(Math.max(Math.abs(min[axis]), Math.abs(max[axis])));
    if (!(length > 0 && Double.isFinite(length))) {
      mistakes.add("max must be finite and greater than min in " + name);
    } else if (cells[axis] > 0 && length / cells[axis] < MIN_WIDTH_IN_ULPS * rounding) {
      mistakes.add("the cells are degenerate: too thin in " + name + " for double precision");
    }
    if (cells[axis] < 1 || cells[axis] > MAX_CELLS_ACROSS) {
      mistakes.add(
          "cells in " + name + " must be 1 to " + MAX_CELLS_ACROSS + ", not " + cells[axis]);
    } else if (periodic[axis] && cells[axis] < MIN_PERIODIC_CELLS) {
      mistakes.add(
          "too few cells across the periodic direction "
              + name
              + ": it needs at least "
              + MIN_PERIODIC_CELLS
              + ", not "
              + cells[axis]);
    }
  }
}
