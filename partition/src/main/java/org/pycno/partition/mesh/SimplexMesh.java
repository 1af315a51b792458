package org.pycno.partition.mesh;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pycno.partition.InputException;
import org.pycno.partition.metis.Metis;
import org.pycno.partition.mpi.Communicator;

/** An unstructured mesh. Every rank holds all of it, and METIS chooses each rank's cells. */
public final class SimplexMesh extends MeshSource {
  /** The boundary of the outer facets that have no tag. A tag of this name joins it. */
  public static final String UNTAGGED = "default";

  /** With fewer cells for each part than this, METIS leaves parts empty and prints complaints. */
  private static final int MIN_CELLS_FOR_METIS = 8;

  private final boolean[] periodic;
  private final CellTable table;
  private final PeriodicFaces seams;
  private final Topology unwrapped;
  private final Topology wrapped;
  private final NamedBoundaries walls;
  private final double[][] bounds;
  private final double volume;

  /**
   * Takes flat arrays with 0-based vertex numbers. Cells may have either orientation, vertices may
   * be unused, and a facet may be listed under several tags. Tags on interior facets are ignored.
   *
   * @param facetTags for each tagged facet, an index into {@code tagNames}
   * @param periodic for each axis, whether to join the faces at its two ends
   * @throws InputException for degenerate or overlapping cells, a facet of more than two cells, and
   *     periodic faces that do not match or are too few cells apart
   */
  public SimplexMesh(
      int dimension,
      double[] coordinates,
      int[] cells,
      int[] taggedFacets,
      int[] facetTags,
      List<String> tagNames,
      boolean[] periodic) {
    if (dimension < 2 || dimension > 3 || periodic.length != dimension) {
      throw new IllegalArgumentException("A mesh has 2 or 3 axes, each periodic or not");
    }
    this.periodic = periodic.clone();
    CellTable given = new CellTable(dimension, coordinates, cells.clone());
    MeshChecks.checkCells(given);
    unwrapped = given.topology(vertex -> vertex);
    int[] facing = unwrapped.facingSides();
    MeshChecks.checkFacets(given, facing);

    seams = new PeriodicFaces(given, periodic);
    wrapped = seams.any() ? given.topology(seams::master) : unwrapped;
    seams.checkEdges(wrapped);
    int[] wrappedFacing = wrapped.facingSides();
    seams.checkFacets(wrappedFacing);
    table = seams.aligned();

    walls = new NamedBoundaries(table, facing, wrappedFacing, taggedFacets, facetTags, tagNames);
    bounds = table.bounds();
    volume = cellPoints().mapToDouble(points -> Math.abs(Simplices.signedVolume(points))).sum();
  }

  @Override
  public int dimension() {
    return table.dimension();
  }

  @Override
  public long cellCount() {
    return table.cellCount();
  }

  @Override
  public double volume() {
    return volume;
  }

  @Override
  public double[] min() {
    return bounds[0].clone();
  }

  @Override
  public double[] max() {
    return bounds[1].clone();
  }

  @Override
  public boolean periodic(int axis) {
    return periodic[axis];
  }

  @Override
  public List<String> boundaryNames() {
    return walls.names();
  }

  @Override
  public List<String> periodicBoundaryNames() {
    return walls.periodicNames();
  }

  @Override
  public boolean contains(double[] point) {
    return cellPoints().anyMatch(points -> Simplices.contains(points, point, ON_BOUNDARY));
  }

  @Override
  public void forEachSamplePoint(int limit, Consumer<double[]> visitor) {
    int[] vertices =
        Arrays.stream(table.usedVertices()).filter(v -> seams.master(v) == v).toArray();
    int samples = Math.min(limit, vertices.length);
    for (long sample = 0; sample < samples; sample++) {
      visitor.accept(table.point(vertices[(int) (sample * vertices.length / samples)]));
    }
  }

  @Override
  public void forEachOuterFacet(int limit, Consumer<OuterFacet> visitor) {
    for (int side : walls.sides()) {
      visitor.accept(outerFacet(side / table.corners(), side % table.corners()));
    }
  }

  @Override
  public String fingerprint() {
    return cellCount()
        + (dimension() == 2 ? " triangles" : " tetrahedra")
        + " with digest "
        + table.digest().substring(0, 16)
        + ", periodic "
        + periodicAxes();
  }

  @Override
  void measureParts(int ranks, PartitionEstimate estimate) {
    int occupied = Math.min(ranks, table.cellCount());
    SimplexEstimator estimator = new SimplexEstimator(wrapped, partition(occupied));
    for (int rank = 0; rank < occupied; rank++) {
      estimator.measure(rank, estimate);
    }
  }

  @Override
  long[] localCells(Communicator communicator) {
    // One rank partitions, so that the ranks cannot disagree.
    int[][] parts = new int[communicator.size()][0];
    communicator.together(
        () -> {
          if (communicator.isRoot()) {
            System.arraycopy(partition(parts.length), 0, parts, 0, parts.length);
          }
        });
    return alongCurve(Arrays.stream(communicator.exchange(parts)[0]));
  }

  @Override
  double vertexCoordinate(long cell, int corner, int axis) {
    return table.coordinate(table.vertex((int) cell, corner), axis);
  }

  @Override
  List<Integer> boundariesAt(long cell, int opposite) {
    return walls.boundariesAt((int) cell * table.corners() + opposite);
  }

  @Override
  NodeNumbering numbering(Lattice lattice, boolean wrap) {
    return wrap
        ? new SimplexNumbering(table, wrapped, lattice, seams::moveToLowFaces)
        : new SimplexNumbering(table, unwrapped, lattice, vertices -> {});
  }

  /** The cells of each part. */
  private int[][] partition(int parts) {
    int cells = table.cellCount();
    if (cells / parts < MIN_CELLS_FOR_METIS) {
      long[] curve = alongCurve(IntStream.range(0, cells));
      Slices slices = new Slices(cells, parts);
      return Rows.map(Rows.group(cells, parts, slices::sliceOf), place -> (int) curve[place]);
    }
    int[] facing = wrapped.facingSides();
    int[] starts = new int[cells + 1];
    for (int side = 0; side < facing.length; side++) {
      starts[side / table.corners() + 1] += facing[side] < 0 ? 0 : 1;
    }
    Arrays.parallelPrefix(starts, Integer::sum);
    int[] neighbors =
        Arrays.stream(facing)
            .filter(side -> side >= 0)
            .map(side -> side / table.corners())
            .toArray();
    int[] partOf = Metis.partition(starts, neighbors, parts);
    return Rows.group(cells, parts, cell -> partOf[cell]);
  }

  private long[] alongCurve(IntStream cells) {
    return HilbertCurve.sort(cells.asLongStream().toArray(), dimension(), this::cornerSum);
  }

  private double cornerSum(long cell, int axis) {
    double sum = 0;
    for (int corner = 0; corner < table.corners(); corner++) {
      sum += vertexCoordinate(cell, corner, axis);
    }
    return sum;
  }

  private Stream<double[][]> cellPoints() {
    return IntStream.range(0, table.cellCount()).mapToObj(table::cellPoints);
  }
}
