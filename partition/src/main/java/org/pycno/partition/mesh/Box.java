package org.pycno.partition.mesh;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.pycno.partition.InputException;
import org.pycno.partition.cell.Axes;
import org.pycno.partition.cell.NodeLayout;
import org.pycno.partition.cell.ReferenceCell;
import org.pycno.partition.cell.Simplices;
import org.pycno.partition.estimate.BoxEstimator;
import org.pycno.partition.estimate.PartSize;
import org.pycno.partition.mpi.Communicator;
import org.pycno.partition.numbering.BoxNumbering;
import org.pycno.partition.numbering.NodeNumbering;
import org.pycno.partition.partitioning.BoxPart;
import org.pycno.partition.partitioning.HilbertCurve;
import org.pycno.partition.source.BoxChecks;
import org.pycno.partition.source.BoxExtent;
import org.pycno.partition.source.BoxGrid;
import org.pycno.partition.source.CellRange;

/**
 * A box with the faces xmin, xmax, ymin, and so on. Each square or cube is cut around the diagonal
 * from its lowest corner to its highest; a crossed square is cut in four at its centre. Everything
 * is computed on demand, so no rank ever holds more than its own cells.
 */
public final class Box extends MeshSource {

  private final double[] min;
  private final double[] max;
  private final int[] cells;
  private final boolean crossed;
  private final boolean[] periodic;
  private final BoxExtent extent;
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
    extent = new BoxExtent(this.min, this.max);
    BoxChecks.check(extent, cells, crossed, periodic);
    grid = new BoxGrid(cells, crossed, periodic);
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
  public ReferenceCell referenceCell() {
    return grid.cell();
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
        point[axis] = extent.coordinate(axis, index, coarse[axis]);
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
  void measureParts(int ranks, Consumer<PartSize> estimate) {
    BoxEstimator estimator = new BoxEstimator(grid, ranks);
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
    return extent.coordinate(axis, halves, 2L * cells[axis]);
  }

  @Override
  List<Integer> boundariesAt(long cell, int facet) {
    int wall = grid.wallAt(cell, facet);
    return wall < 0 ? List.of() : List.of(wall);
  }

  @Override
  NodeNumbering numbering(NodeLayout nodes, boolean wrapped) {
    return new BoxNumbering(grid, extent, nodes, wrapped);
  }

  BoxGrid grid() {
    return grid;
  }

  private IntStream axes() {
    return IntStream.range(0, cells.length);
  }

  private List<String> faceNames(boolean joined) {
    return axes()
        .filter(axis -> periodic[axis] == joined)
        .mapToObj(Axes::name)
        .flatMap(name -> List.of(name + "min", name + "max").stream())
        .toList();
  }

  private void visitWall(CellRange layer, int boundary, Consumer<OuterFacet> visitor) {
    for (long cell : grid.cellsIn(layer).toArray()) {
      for (int facet = 0; facet < referenceCell().facets(); facet++) {
        if (grid.wallAt(cell, facet) == boundary) {
          visitor.accept(outerFacet(cell, facet));
        }
      }
    }
  }

  /** Halves the largest cell count until the cost is within the limit, or the box is tiny. */
  private int[] coarsened(int limit, ToDoubleFunction<int[]> cost) {
    int[] coarse = cells.clone();
    while (cost.applyAsDouble(coarse) > limit) {
      int longest = axes().reduce((a, b) -> coarse[b] > coarse[a] ? b : a).orElseThrow();
      if (coarse[longest] < 2 * BoxChecks.MIN_PERIODIC_CELLS) {
        break;
      }
      coarse[longest] /= 2;
    }
    return coarse;
  }

  private static double vertexCount(int[] counts) {
    return Arrays.stream(counts).asDoubleStream().reduce(1, (product, n) -> product * (n + 1));
  }

  private double wallFacetCount(int[] counts) {
    return axes()
        .filter(axis -> !periodic[axis])
        .mapToDouble(axis -> 2 * (counts.length - 1) * BoxChecks.blockCount(counts) / counts[axis])
        .sum();
  }
}
