package org.pycno.partition.mesh;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pycno.partition.InputException;
import org.pycno.partition.cell.NodeLayout;
import org.pycno.partition.cell.ReferenceCell;
import org.pycno.partition.cell.Simplex;
import org.pycno.partition.cell.Simplices;
import org.pycno.partition.estimate.PartSize;
import org.pycno.partition.estimate.SimplexEstimator;
import org.pycno.partition.mpi.Communicator;
import org.pycno.partition.partitioning.TablePartition;
import org.pycno.partition.source.CellTable;
import org.pycno.partition.source.Flaw;
import org.pycno.partition.source.FlawSearch;
import org.pycno.partition.source.MeshChecks;
import org.pycno.partition.source.NamedBoundaries;
import org.pycno.partition.source.PeriodicFaces;
import org.pycno.partition.source.Topology;

/**
 * An unstructured mesh. Every rank holds all of it, and METIS chooses each rank's cells. A large
 * one is better as a {@link StoredMesh}.
 */
public final class SimplexMesh extends MeshSource {
  /** The boundary of the outer facets that have no tag. A tag of this name joins it. */
  public static final String UNTAGGED = NamedBoundaries.UNTAGGED;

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

  /** What is allowed in this mesh, but is seldom meant. Finding it takes a pass over all cells. */
  public List<Flaw> flaws() {
    FlawSearch search = new FlawSearch(table);
    List<Flaw> flaws = new ArrayList<>();
    search.pieces(wrapped.facingSides()).ifPresent(flaws::add);
    flaws.addAll(search.contacts(List.copyOf(walls.sides())));
    flaws.addAll(walls.interiorFacets());
    return flaws;
  }

  @Override
  public int dimension() {
    return table.dimension();
  }

  @Override
  public ReferenceCell referenceCell() {
    return new Simplex(dimension());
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
      visitor.accept(
          outerFacet(
              walls.boundariesAt(side),
              table.cellPoints(side / table.corners()),
              side % table.corners()));
    }
  }

  @Override
  public String fingerprint() {
    return cellCount()
        + " "
        + referenceCell().plural()
        + " with digest "
        + table.digest().substring(0, 16)
        + ", periodic "
        + periodicAxes();
  }

  @Override
  void measureParts(int ranks, Consumer<PartSize> estimate) {
    int occupied = Math.min(ranks, table.cellCount());
    SimplexEstimator estimator = new SimplexEstimator(wrapped, partition().into(occupied));
    for (int rank = 0; rank < occupied; rank++) {
      estimate.accept(estimator.measure(rank));
    }
  }

  @Override
  long countNodes(NodeLayout nodes) {
    return catalog().numbering(nodes, true).count();
  }

  @Override
  Share share(Communicator communicator) {
    // One rank partitions, so that the ranks cannot disagree.
    int[][] parts = new int[communicator.size()][0];
    communicator.together(
        () -> {
          if (communicator.isRoot()) {
            System.arraycopy(partition().into(parts.length), 0, parts, 0, parts.length);
          }
        });
    return new Share(
        catalog(), partition().alongCurve(Arrays.stream(communicator.exchange(parts)[0])));
  }

  TableCatalog catalog() {
    return new TableCatalog(
        table, wrapped, unwrapped, walls::boundariesAt, TableCatalog.seamsOf(this));
  }

  private TablePartition partition() {
    return new TablePartition(table, wrapped);
  }

  private Stream<double[][]> cellPoints() {
    return IntStream.range(0, table.cellCount()).mapToObj(table::cellPoints);
  }
}
