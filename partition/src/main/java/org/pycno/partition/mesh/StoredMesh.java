package org.pycno.partition.mesh;

import static org.pycno.partition.mesh.MeshStore.BLOCK;

import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.pycno.partition.cell.NodeLayout;
import org.pycno.partition.cell.ReferenceCell;
import org.pycno.partition.cell.Simplex;
import org.pycno.partition.cell.Simplices;
import org.pycno.partition.estimate.PartSize;
import org.pycno.partition.estimate.SimplexEstimator;
import org.pycno.partition.index.Rows;
import org.pycno.partition.index.Slices;
import org.pycno.partition.mpi.Communicator;
import org.pycno.partition.numbering.SimplexNumbering;
import org.pycno.partition.source.CellTable;
import org.pycno.partition.source.Topology;

/**
 * An unstructured mesh that stays in a store, laid out by {@link MeshColumns}. Each rank reads one
 * stretch of its cells, and no more. Its nodes are numbered as those of the mesh that it was made
 * from.
 */
public final class StoredMesh extends MeshSource {
  /**
   * What is known without reading any column.
   *
   * @param entities how many have 0, 1, 2, ... corners, once periodic faces are joined
   * @param wallKinds the sets of boundaries that a facet can belong to
   */
  @SuppressWarnings("ArrayRecordComponent")
  public record Outline(
      String fingerprint,
      double volume,
      double[] min,
      double[] max,
      List<Boolean> periodic,
      int[] entities,
      int[] unwrappedEntities,
      List<String> boundaryNames,
      List<String> periodicBoundaryNames,
      List<List<Integer>> wallKinds,
      int wallFacets,
      int samples) {}

  private final Outline outline;
  private final MeshStore store;
  private final List<String> boundaryNames;
  private final List<List<Integer>> wallKinds;

  /** A facet that is in some of the {@code preferred} boundaries is taken out of all others. */
  public StoredMesh(Outline outline, MeshStore store, Set<String> preferred) {
    this.outline = outline;
    this.store = store;
    List<List<String>> kinds =
        outline.wallKinds.stream()
            .map(kind -> kind.stream().map(outline.boundaryNames::get).toList())
            .map(
                names ->
                    Collections.disjoint(names, preferred)
                        ? names
                        : names.stream().filter(preferred::contains).toList())
            .toList();
    Set<String> used = kinds.stream().flatMap(List::stream).collect(Collectors.toSet());
    boundaryNames = outline.boundaryNames.stream().filter(used::contains).toList();
    wallKinds =
        kinds.stream().map(names -> names.stream().map(boundaryNames::indexOf).toList()).toList();
  }

  @Override
  public int dimension() {
    return outline.min.length;
  }

  @Override
  public ReferenceCell referenceCell() {
    return new Simplex(dimension());
  }

  @Override
  public long cellCount() {
    return outline.entities[corners()];
  }

  @Override
  public double volume() {
    return outline.volume;
  }

  @Override
  public double[] min() {
    return outline.min.clone();
  }

  @Override
  public double[] max() {
    return outline.max.clone();
  }

  @Override
  public boolean periodic(int axis) {
    return outline.periodic.get(axis);
  }

  @Override
  public List<String> boundaryNames() {
    return boundaryNames;
  }

  @Override
  public List<String> periodicBoundaryNames() {
    return outline.periodicBoundaryNames;
  }

  @Override
  public String fingerprint() {
    return outline.fingerprint;
  }

  @Override
  public boolean contains(double[] point) {
    int cells = (int) cellCount();
    int blocks = (cells - 1) / BLOCK + 1;
    double[][] low = reals(MeshColumns.LOW, dimension(), 0, blocks);
    double[][] high = reals(MeshColumns.HIGH, dimension(), 0, blocks);
    double slack = ON_BOUNDARY * Simplices.distance(outline.min, outline.max);
    return IntStream.range(0, blocks)
        .filter(
            block ->
                IntStream.range(0, dimension())
                    .allMatch(
                        axis ->
                            point[axis] >= low[axis][block] - slack
                                && point[axis] <= high[axis][block] + slack))
        .mapToObj(block -> table(block * BLOCK, Math.min(BLOCK, cells - block * BLOCK)))
        .anyMatch(
            table ->
                IntStream.range(0, table.cellCount())
                    .anyMatch(
                        cell -> Simplices.contains(table.cellPoints(cell), point, ON_BOUNDARY)));
  }

  @Override
  public void forEachSamplePoint(int limit, Consumer<double[]> visitor) {
    double[][] all = reals(MeshColumns.SAMPLES, dimension(), 0, outline.samples);
    int samples = Math.min(limit, outline.samples);
    for (long sample = 0; sample < samples; sample++) {
      visitor.accept(row(all, 0, (int) (sample * outline.samples / samples)));
    }
  }

  @Override
  public void forEachOuterFacet(int limit, Consumer<OuterFacet> visitor) {
    for (int first = 0; first < outline.wallFacets; first += BLOCK) {
      int count = Math.min(BLOCK, outline.wallFacets - first);
      int[] kinds = store.integers(MeshColumns.WALL_KINDS, first, count);
      int[] facets = store.integers(MeshColumns.WALL_FACETS, first, count);
      double[][] coordinates = reals(MeshColumns.WALL_CELLS, corners() * dimension(), first, count);
      for (int wall = 0; wall < count; wall++) {
        double[][] vertices = new double[corners()][];
        for (int corner = 0; corner < vertices.length; corner++) {
          vertices[corner] = row(coordinates, corner * dimension(), wall);
        }
        visitor.accept(outerFacet(wallKinds.get(kinds[wall]), vertices, facets[wall]));
      }
    }
  }

  @Override
  void measureParts(int ranks, Consumer<PartSize> estimate) {
    int cells = (int) cellCount();
    Slices slices = new Slices(cells, Math.min(ranks, cells));
    SimplexEstimator estimator =
        new SimplexEstimator(
            topology(MeshColumns.ENTITIES, outline.entities, 0, cells),
            Rows.group(cells, slices.count(), slices::sliceOf));
    IntStream.range(0, slices.count()).mapToObj(estimator::measure).forEach(estimate);
  }

  @Override
  long countNodes(NodeLayout nodes) {
    return SimplexNumbering.count(outline.entities, nodes.degree());
  }

  @Override
  Share share(Communicator communicator) {
    Slices slices = new Slices(cellCount(), communicator.size());
    Share[] own = new Share[1];
    communicator.together(
        () ->
            own[0] =
                share(
                    (int) slices.start(communicator.rank()),
                    (int) slices.length(communicator.rank())));
    return own[0];
  }

  private Share share(int first, int count) {
    int corners = corners();
    Topology wrapped = topology(MeshColumns.ENTITIES, outline.entities, first, count);
    Topology unwrapped =
        periodicAxes().isEmpty()
            ? wrapped
            : topology(MeshColumns.UNWRAPPED, outline.unwrappedEntities, first, count);
    Map<Integer, List<Integer>> walls = new HashMap<>();
    for (int facet = 0; facet < corners; facet++) {
      int[] kinds = store.integers(MeshColumns.KINDS + facet, first, count);
      for (int cell = 0; cell < count; cell++) {
        if (kinds[cell] > 0) {
          walls.put(cell * corners + facet, wallKinds.get(kinds[cell]));
        }
      }
    }
    return new Share(
        new TableCatalog(
            table(first, count),
            wrapped,
            unwrapped,
            side -> walls.getOrDefault(side, List.of()),
            TableCatalog.seamsOf(this)),
        LongStream.range(0, count).toArray(),
        IntStream.range(0, count)
            .mapToLong(cell -> wrapped.entity(cell, (1 << corners) - 1))
            .toArray());
  }

  private Topology topology(String columns, int[] counts, int first, int count) {
    return new Topology(mask -> store.integers(columns + mask, first, count), count, counts);
  }

  /** Some cells, with only the points that they use. */
  private CellTable table(int first, int count) {
    int[] cells = new int[count * corners()];
    for (int corner = 0; corner < corners(); corner++) {
      int[] points = store.integers(MeshColumns.CORNERS + corner, first, count);
      for (int cell = 0; cell < count; cell++) {
        cells[cell * corners() + corner] = points[cell];
      }
    }
    int[] used = Arrays.stream(cells).sorted().distinct().toArray();
    Arrays.setAll(cells, i -> Arrays.binarySearch(used, cells[i]));
    double[] coordinates = new double[used.length * dimension()];
    for (int next = 0; next < used.length; ) {
      int start = used[next] / BLOCK * BLOCK;
      double[][] block =
          reals(
              MeshColumns.POINTS,
              dimension(),
              start,
              Math.min(BLOCK, outline.unwrappedEntities[1] - start));
      for (; next < used.length && used[next] < start + BLOCK; next++) {
        System.arraycopy(
            row(block, 0, used[next] - start), 0, coordinates, next * dimension(), dimension());
      }
    }
    return new CellTable(dimension(), coordinates, cells);
  }

  /** A stretch of several numbered columns. */
  private double[][] reals(String name, int columns, int first, int count) {
    return IntStream.range(0, columns)
        .mapToObj(column -> store.reals(name + column, first, count))
        .toArray(double[][]::new);
  }

  private double[] row(double[][] columns, int firstColumn, int row) {
    double[] point = new double[dimension()];
    Arrays.setAll(point, axis -> columns[firstColumn + axis][row]);
    return point;
  }

  private int corners() {
    return dimension() + 1;
  }
}
