package org.pycno.partition.mesh;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.pycno.partition.InputException;
import org.pycno.partition.cell.Axes;
import org.pycno.partition.cell.NodeLayout;
import org.pycno.partition.cell.ReferenceCell;
import org.pycno.partition.cell.Simplices;
import org.pycno.partition.estimate.BoxEstimator;
import org.pycno.partition.estimate.PartSize;
import org.pycno.partition.mpi.Communicator;
import org.pycno.partition.partitioning.BoxPart;
import org.pycno.partition.partitioning.HilbertCurve;
import org.pycno.partition.source.BoxChecks;
import org.pycno.partition.source.BoxGeometry;
import org.pycno.partition.source.BoxGrid;
import org.pycno.partition.source.BoxGrid.Split;
import org.pycno.partition.source.CellRange;
import org.pycno.partition.source.MappedShape;

/**
 * A box with the faces xmin, xmax, ymin, and so on. Each square or cube is cut around the diagonal
 * from its lowest corner to its highest; a crossed square is cut in four at its centre, and bricks
 * are not cut. Everything is computed on demand, so no rank ever holds more than its own cells.
 */
public final class Box extends MeshSource {

  private final double[] min;
  private final double[] max;
  private final int[] cells;
  private final Split split;
  private final boolean[] periodic;
  private final BoxGeometry geometry;
  private final @Nullable MappedShape shape;
  private final BoxGrid grid;

  /**
   * Takes one entry for each axis; {@code cells} counts squares or cubes.
   *
   * @throws InputException with every reason why there is no such box
   */
  public Box(double[] min, double[] max, int[] cells, boolean crossed, boolean[] periodic) {
    this(min, max, cells, crossed ? Split.CROSSED : Split.DIAGONAL, periodic, null);
  }

  private Box(
      double[] min,
      double[] max,
      int[] cells,
      Split split,
      boolean[] periodic,
      @Nullable UnaryOperator<double[]> map) {
    this.min = min.clone();
    this.max = max.clone();
    this.cells = cells.clone();
    this.split = split;
    this.periodic = periodic.clone();
    BoxChecks.check(min, max, cells, split == Split.CROSSED, periodic);
    grid = new BoxGrid(cells, split, periodic);
    geometry = new BoxGeometry(this.min, this.max, grid, map);
    shape = map == null ? null : new MappedShape(geometry);
  }

  /**
   * The same box with each vertex x moved to map(x). Cells stay straight, and faces keep their
   * names.
   *
   * @throws InputException if the map folds cells, or does not move periodic faces alike
   */
  public Box mapped(UnaryOperator<double[]> map) {
    return new Box(min, max, cells, split, periodic, map);
  }

  /**
   * The same box with each square or cube as one cell.
   *
   * @throws InputException if its map does not move each axis by itself
   */
  public Box asBricks() {
    return new Box(min, max, cells, Split.NONE, periodic, geometry.map());
  }

  /**
   * Whether its squares or cubes are cut into smaller cells. If not, its nodes lie on the lines of
   * one grid.
   */
  public boolean isSplit() {
    return geometry.grid().piecesPerBlock() > 1;
  }

  /** Where the faces of the bricks cross an axis, from the face named min to that named max. */
  public double[] planes(int axis) {
    return geometry.planes(axis);
  }

  public boolean isMapped() {
    return shape != null;
  }

  /** The number of squares or cubes along each axis. */
  public int[] cells() {
    return cells.clone();
  }

  public boolean crossed() {
    return grid.crossed();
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
    return shape != null
        ? shape.volume()
        : axes().mapToDouble(axis -> max[axis] - min[axis]).reduce(1, (a, b) -> a * b);
  }

  @Override
  public double[] min() {
    return (shape == null ? min : shape.bounds()[0]).clone();
  }

  @Override
  public double[] max() {
    return (shape == null ? max : shape.bounds()[1]).clone();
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
    if (shape != null) {
      return shape.contains(point, ON_BOUNDARY);
    }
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
    BoxGeometry sampled = resized(coarse);
    for (long vertex = 0; vertex < vertexCount(coarse); vertex++) {
      int[] halves = new int[coarse.length];
      long rest = vertex;
      boolean isImage = false;
      for (int axis = 0; axis < coarse.length; axis++) {
        long index = rest % (coarse[axis] + 1);
        rest /= coarse[axis] + 1;
        halves[axis] = 2 * (int) index;
        isImage |= periodic[axis] && index == coarse[axis];
      }
      if (!isImage) {
        visitor.accept(sampled.vertex(halves));
      }
    }
  }

  @Override
  public void forEachOuterFacet(int limit, Consumer<OuterFacet> visitor) {
    BoxGeometry coarse = resized(coarsened(limit, this::wallFacetCount));
    int boundary = 0;
    for (int axis : axes().filter(candidate -> !periodic[candidate]).toArray()) {
      for (int layer : new int[] {0, coarse.grid().blocks(axis) - 1}) {
        visitWall(
            coarse, coarse.grid().everything().clip(axis, layer, layer + 1), boundary++, visitor);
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
        + (split == Split.NONE ? " bricks" : crossed() ? " crossed" : " diagonal")
        + ", periodic "
        + periodicAxes()
        + (shape == null ? "" : ", mapped to " + shape.digest());
  }

  @Override
  void measureParts(int ranks, Consumer<PartSize> estimate) {
    BoxEstimator estimator = new BoxEstimator(grid, ranks);
    for (int rank = 0; rank < ranks; rank++) {
      estimator.measure(rank, estimate);
    }
  }

  @Override
  long countNodes(NodeLayout nodes) {
    return catalog().numbering(nodes, true).count();
  }

  @Override
  Share share(Communicator communicator) {
    return new Share(catalog(), cellsOf(communicator.rank(), communicator.size()));
  }

  CellCatalog catalog() {
    return new BoxCatalog(geometry);
  }

  long[] cellsOf(int rank, int ranks) {
    List<CellRange> part = BoxPart.whole(grid, ranks).ofRank(rank).ranges();
    long[] unordered = part.stream().flatMapToLong(grid::cellsIn).toArray();
    return HilbertCurve.sort(unordered, dimension(), grid::block);
  }

  @Override
  void checkPart(Mesh part) {
    double[][] corners = new double[referenceCell().corners()][dimension()];
    for (int cell = 0; shape != null && cell < part.cellCount(); cell++) {
      for (int i = 0; i < corners.length * dimension(); i++) {
        corners[i / dimension()][i % dimension()] =
            part.vertexCoordinate(cell, i / dimension(), i % dimension());
      }
      shape.checkCell(part.canonicalCell(cell), corners);
    }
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

  private BoxGeometry resized(int[] counts) {
    return new BoxGeometry(min, max, new BoxGrid(counts, split, periodic), geometry.map());
  }

  private void visitWall(
      BoxGeometry box, CellRange layer, int boundary, Consumer<OuterFacet> visitor) {
    for (long cell : box.grid().cellsIn(layer).toArray()) {
      for (int facet = 0; facet < referenceCell().facets(); facet++) {
        if (box.grid().wallAt(cell, facet) == boundary) {
          visitor.accept(outerFacet(List.of(boundary), box.corners(cell), facet));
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
