package org.pycno.partition.source;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.pycno.partition.InputException;
import org.pycno.partition.PeriodicityException;
import org.pycno.partition.cell.Axes;
import org.pycno.partition.cell.Simplices;

/**
 * The extent of a mapped box, and the checks of its map. Unless the map folds cells, the surface of
 * any range of blocks bounds all of them, so nothing here visits the whole of a large box.
 */
public final class MappedShape {
  /** Up to this many cells are tried for folds before a run. Each rank then tries its own. */
  private static final int CELLS_TRIED = 50_000;

  private static final double MOST_SURFACE_BLOCKS = 2e7;

  /** Periodic partners may miss each other by this share of the period. */
  private static final double SEAM_TOLERANCE = 1e-9;

  private static final double ROUND_OFF = 1e-14;

  /** For each axis, where the faces of the bricks lie. Empty if the cells are simplices. */
  private final double[][] brickPlanes;

  private final BoxGeometry geometry;
  private final BoxGrid grid;
  private final int dimension;
  private final double orientation;
  private final Map<List<Integer>, double[][]> knownBounds = new HashMap<>();
  private final double volume;

  /**
   * Checks the map.
   *
   * @throws InputException if it folds a cell, or is not finite
   * @throws PeriodicityException if it does not move periodic faces alike
   */
  public MappedShape(BoxGeometry geometry) {
    this.geometry = geometry;
    grid = geometry.grid();
    dimension = grid.dimension();
    brickPlanes = new double[grid.piecesPerBlock() == 1 ? dimension : 0][];
    Arrays.setAll(brickPlanes, geometry::planes);
    if (IntStream.range(0, dimension)
            .mapToDouble(axis -> (double) face(grid.everything(), axis, 0).size())
            .sum()
        > MOST_SURFACE_BLOCKS * grid.piecesPerBlock()) {
      throw new InputException(
          "a mapped box may have at most 2e7 squares or cubes on its low faces");
    }
    for (int axis = 0; axis < dimension; axis++) {
      if (grid.periodic(axis)) {
        checkSeam(axis);
      }
    }
    orientation = Math.signum(stretch(0, geometry.corners(0)));
    // The stride is odd, and so does not keep to one of a block's cells.
    for (long cell = 0;
        cell < grid.cellCount();
        cell += grid.cellCount() / CELLS_TRIED / 6 * 6 + 1) {
      checkCell(cell, geometry.corners(cell));
    }
    volume = measureVolume();
  }

  /** Refuses a cell, with these corners, that is turned the other way than the first. */
  public void checkCell(long cell, double[][] corners) {
    if (brickPlanes.length > 0) {
      checkUpright(cell, corners);
    }
    if (!(orientation * stretch(cell, corners) > 0)) {
      boolean finite =
          Arrays.stream(corners).flatMapToDouble(Arrays::stream).allMatch(Double::isFinite);
      throw new InputException(
          (finite ? "the map folds or flattens" : "the map is not finite at")
              + " the cell that starts at "
              + Simplices.describe(geometry.unmapped(geometry.halves(cell, 0))));
    }
  }

  /** Refuses a brick whose edges the map has turned away from the axes. */
  private void checkUpright(long cell, double[][] corners) {
    for (int axis = 0; axis < dimension; axis++) {
      double[] planes = brickPlanes[axis];
      for (int corner = 0; corner < corners.length; corner++) {
        double plane = planes[grid.block(cell, axis) + grid.cell().cornerStep(corner, axis)];
        if (Math.abs(corners[corner][axis] - plane)
            > ROUND_OFF * (Math.abs(planes[0]) + Math.abs(planes[planes.length - 1]))) {
          throw new InputException(
              "with split = \"none\", the entry for "
                  + Axes.name(axis)
                  + " may depend on "
                  + Axes.name(axis)
                  + " alone; for topography, use split = \"diagonal\"");
        }
      }
    }
  }

  /** The ratio of a cell's signed volume to what it is in a grid of unit blocks. */
  private double stretch(long cell, double[][] corners) {
    double[][] plain = new double[corners.length][];
    Arrays.setAll(
        plain, corner -> Arrays.stream(geometry.halves(cell, corner)).asDoubleStream().toArray());
    return Simplices.signedVolume(frame(corners)) / Simplices.signedVolume(frame(plain));
  }

  /** The first corner, and the one along each reference axis. */
  private double[][] frame(double[][] corners) {
    double[][] frame = new double[dimension + 1][];
    Arrays.setAll(frame, i -> corners[i == 0 ? 0 : grid.cell().cornerAlong(i - 1)]);
    return frame;
  }

  private void checkSeam(int axis) {
    double period = geometry.period(axis);
    forEachVertexOnFace(
        grid.everything(),
        axis,
        0,
        low -> {
          int[] high = low.clone();
          high[axis] = 2 * grid.blocks(axis);
          double[] expected = geometry.mapped(low);
          expected[axis] += period;
          if (Simplices.distance(expected, geometry.mapped(high))
              > SEAM_TOLERANCE * Math.abs(period)) {
            throw new PeriodicityException(
                List.of(
                    "the map does not keep "
                        + Axes.name(axis)
                        + " periodic: it moves "
                        + Simplices.describe(geometry.unmapped(low))
                        + " and its partner "
                        + Simplices.describe(geometry.unmapped(high))
                        + " differently"));
          }
        });
  }

  /** The divergence theorem, for the field (x − x₀, 0, 0). */
  private double measureVolume() {
    double origin = bounds()[0][0];
    DoubleSummaryStatistics sum = new DoubleSummaryStatistics();
    for (int face = 0; face < 2 * dimension; face++) {
      int axis = face / 2;
      int end = face % 2;
      grid.cellsIn(face(grid.everything(), axis, end))
          .forEach(
              cell -> {
                for (int facet = 0; facet < grid.cell().facets(); facet++) {
                  if (grid.liesOnSide(cell, facet, axis, end)) {
                    double[][] corners = geometry.corners(cell);
                    double x =
                        Arrays.stream(grid.cell().cornersOf(facet))
                            .mapToDouble(c -> corners[c][0])
                            .average()
                            .orElseThrow();
                    sum.accept((x - origin) * grid.cell().outwardAreaNormal(corners, facet)[0]);
                  }
                }
              });
    }
    return sum.getSum();
  }

  public double volume() {
    return volume;
  }

  /** The low and the high corner of the bounding box. */
  public double[][] bounds() {
    return bounds(grid.everything());
  }

  private double[][] bounds(CellRange range) {
    List<Integer> key =
        IntStream.range(0, dimension)
            .flatMap(axis -> IntStream.of(range.start(axis), range.end(axis)))
            .boxed()
            .toList();
    return knownBounds.computeIfAbsent(key, unknown -> measureBounds(range));
  }

  private double[][] measureBounds(CellRange range) {
    double[][] bounds = new double[2][dimension];
    Arrays.fill(bounds[0], Double.POSITIVE_INFINITY);
    Arrays.fill(bounds[1], Double.NEGATIVE_INFINITY);
    for (int face = 0; face < 2 * dimension; face++) {
      forEachVertexOnFace(
          range,
          face / 2,
          face % 2,
          halves -> {
            double[] vertex = geometry.vertex(halves);
            for (int axis = 0; axis < dimension; axis++) {
              bounds[0][axis] = Math.min(bounds[0][axis], vertex[axis]);
              bounds[1][axis] = Math.max(bounds[1][axis], vertex[axis]);
            }
          });
    }
    return bounds;
  }

  /** Whether a point lies in a cell, to a tolerance that is a share of the cell. */
  public boolean contains(double[] point, double tolerance) {
    return contains(grid.everything(), point, tolerance);
  }

  private boolean contains(CellRange range, double[] point, double tolerance) {
    double[][] bounds = bounds(range);
    int longest = 0;
    for (int axis = 0; axis < dimension; axis++) {
      double slack = tolerance * (bounds[1][axis] - bounds[0][axis]);
      if (!(point[axis] >= bounds[0][axis] - slack && point[axis] <= bounds[1][axis] + slack)) {
        return false;
      }
      longest = range.length(axis) > range.length(longest) ? axis : longest;
    }
    if (brickPlanes.length > 0) {
      return true;
    }
    if (range.length(longest) == 1) {
      return grid.cellsIn(range)
          .anyMatch(cell -> Simplices.contains(geometry.corners(cell), point, tolerance));
    }
    int middle = range.start(longest) + range.length(longest) / 2;
    return contains(range.clip(longest, 0, middle), point, tolerance)
        || contains(range.clip(longest, middle, Integer.MAX_VALUE), point, tolerance);
  }

  /** A line that tells maps apart, unless they agree to seven digits on a sample of cells. */
  public String digest() {
    double[][] bounds = bounds();
    long hash = 0;
    for (long cell = 0; cell < grid.cellCount(); cell += grid.cellCount() / 997 + 1) {
      for (double[] corner : geometry.corners(cell)) {
        for (int axis = 0; axis < dimension; axis++) {
          double share = (corner[axis] - bounds[0][axis]) / (bounds[1][axis] - bounds[0][axis]);
          // The irrational offset keeps round fractions away from where rounding could go either
          // way.
          hash = 1_000_003 * hash + (long) (1e7 * share + Math.E);
        }
      }
    }
    return Arrays.stream(bounds)
            .flatMapToDouble(Arrays::stream)
            .mapToObj(x -> Float.toString((float) x))
            .collect(Collectors.joining(" "))
        + " "
        + Long.toHexString(hash);
  }

  /** The layer of blocks at the low (0) or the high (1) end of a range. */
  private static CellRange face(CellRange range, int axis, int end) {
    int layer = end == 0 ? range.start(axis) : range.end(axis) - 1;
    return range.clip(axis, layer, layer + 1);
  }

  private void forEachVertexOnFace(CellRange range, int normal, int end, Consumer<int[]> visitor) {
    int first = (normal + 1) % dimension;
    int second = (normal + 2) % dimension;
    int[] halves = new int[dimension];
    for (int i = range.start(first); i <= range.end(first); i++) {
      for (int k = range.start(second);
          k <= (dimension == 3 ? range.end(second) : range.start(second));
          k++) {
        halves[second] = 2 * k;
        halves[first] = 2 * i;
        halves[normal] = 2 * (end == 0 ? range.start(normal) : range.end(normal));
        visitor.accept(halves);
      }
    }
  }
}
