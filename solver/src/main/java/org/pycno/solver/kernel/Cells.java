package org.pycno.solver.kernel;

import static org.pycno.solver.simd.Simd.LANES;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pycno.partition.mesh.BoundaryFacet;
import org.pycno.partition.mesh.Mesh;
import org.pycno.partition.mesh.NodeSpace;
import org.pycno.solver.element.CellShape;
import org.pycno.solver.element.Quadrature;
import org.pycno.solver.form.Distributed;
import org.pycno.solver.form.Region;
import org.pycno.solver.simd.BatchNodes;
import org.pycno.solver.simd.Simd;
import org.pycno.solver.simd.Workspace;

/**
 * A rank's cells in batches, with their geometry and nodes laid out lane by lane. The last batch is
 * filled with copies of the last cell that have no volume.
 *
 * <p>Boundary facets are batched as the cells that they belong to, with the facet's measure in
 * place of |det J|. All of a batch have the same number in the reference cell.
 */
public final class Cells {
  private static final int NO_FACET = -1;

  private final Mesh mesh;
  private final int dimension;
  private final int facet;
  private final int count;
  private final IntUnaryOperator cellAt;
  private final int batches;
  private final int rowsPerBatch;

  /**
   * For each batch, rows of ∂ξ_k/∂x_axis in the order [k][axis], then a row of |det J|, and for
   * facets the rows of the normal.
   */
  private final double[] geometry;

  /** The batches in the order of {@link #sweep}, and where those that may have ghosts lie in it. */
  private final int[] order;

  private final int rimStart;
  private final int rimEnd;

  private final Map<NodeSpace, BatchNodes> nodes = new HashMap<>();
  private final Map<List<Double>, double[]> cornerOffsets = new HashMap<>();

  /** Collective. */
  public Cells(Mesh mesh) {
    // A rank with no cells must also take part in numbering the vertices.
    this(mesh.space(1).mesh(), NO_FACET, mesh.cellCount(), place -> place);
  }

  private Cells(Mesh mesh, int facet, int count, IntUnaryOperator cellAt) {
    this.mesh = mesh;
    this.facet = facet;
    this.count = count;
    this.cellAt = cellAt;
    dimension = mesh.dimension();
    batches = (count + LANES - 1) / LANES;
    rowsPerBatch = dimension * dimension + 1 + (facet == NO_FACET ? 0 : dimension);
    geometry = new double[geometryAt(batches)];
    CellShape shape = new CellShape(mesh);
    for (int batch = 0; batch < batches; batch++) {
      for (int lane = 0; lane < LANES; lane++) {
        measure(batch, lane, shape);
      }
    }
    IntPredicate onRim =
        batch ->
            IntStream.range(0, LANES).anyMatch(lane -> mesh.touchesOtherRank(cell(batch, lane)));
    int[] inner = IntStream.range(0, batches).filter(onRim.negate()).toArray();
    rimStart = inner.length / 2;
    rimEnd = rimStart + batches - inner.length;
    order =
        Stream.of(
                Arrays.stream(inner, 0, rimStart),
                IntStream.range(0, batches).filter(onRim),
                Arrays.stream(inner, rimStart, inner.length))
            .flatMapToInt(part -> part)
            .toArray();
  }

  /** The three parts of a sweep. Only the middle one reads or writes ghosts. */
  public enum Part {
    BEFORE_GHOSTS,
    WITH_GHOSTS,
    AFTER_GHOSTS
  }

  /**
   * Works on all cells, while the input's ghosts arrive and then while the output's are sent to
   * their owners. Collective.
   */
  public static void sweep(Distributed input, Distributed output, Consumer<Part> work) {
    input.startUpdate();
    work.accept(Part.BEFORE_GHOSTS);
    input.finishUpdate();
    work.accept(Part.WITH_GHOSTS);
    output.startAccumulate();
    work.accept(Part.AFTER_GHOSTS);
    output.finishAccumulate();
  }

  public void forEachBatch(Part part, IntConsumer action) {
    int from = part == Part.BEFORE_GHOSTS ? 0 : part == Part.WITH_GHOSTS ? rimStart : rimEnd;
    int to = part == Part.BEFORE_GHOSTS ? rimStart : part == Part.WITH_GHOSTS ? rimEnd : batches;
    for (int i = from; i < to; i++) {
      action.accept(order[i]);
    }
  }

  /** The sets of batches that make up a region. */
  List<Cells> covering(Region region) {
    if (!(region instanceof Region.Surface surface)) {
      return List.of(this);
    }
    return surface.facets().stream()
        .collect(Collectors.groupingBy(BoundaryFacet::facet, TreeMap::new, Collectors.toList()))
        .values()
        .stream()
        .map(this::ofFacets)
        .toList();
  }

  private Cells ofFacets(List<BoundaryFacet> alike) {
    int[] owners = alike.stream().mapToInt(BoundaryFacet::cell).toArray();
    Cells batched = new Cells(mesh, alike.get(0).facet(), owners.length, place -> owners[place]);
    // The padding has a normal too, since a form may divide by its length.
    for (int place = 0; place < batched.batches * LANES; place++) {
      BoundaryFacet one = alike.get(Math.min(place, owners.length - 1));
      int at = batched.determinantAt(place / LANES) + place % LANES;
      double area = one.area();
      batched.geometry[at] = place < owners.length ? area : 0;
      for (int axis = 0; axis < dimension; axis++) {
        batched.geometry[at + (1 + axis) * LANES] = one.areaNormal()[axis] / area;
      }
    }
    return batched;
  }

  /** The rule that is exact to a degree on these cells, or on their facets. */
  Quadrature rule(int degree) {
    return facet == NO_FACET
        ? Quadrature.exactTo(mesh.referenceCell(), degree)
        : Quadrature.onFacet(mesh.referenceCell(), facet, degree);
  }

  private void measure(int batch, int lane, CellShape shape) {
    shape.moveTo(cell(batch, lane));
    for (int k = 0; k < dimension; k++) {
      for (int axis = 0; axis < dimension; axis++) {
        geometry[geometryAt(batch) + (k * dimension + axis) * LANES + lane] =
            shape.gradient(k, axis);
      }
    }
    geometry[determinantAt(batch) + lane] = lane < cellsIn(batch) ? shape.scale() : 0;
  }

  public Mesh mesh() {
    return mesh;
  }

  public int batches() {
    return batches;
  }

  public int cellsIn(int batch) {
    return Math.min(LANES, count - batch * LANES);
  }

  public int cell(int batch, int lane) {
    return cellAt.applyAsInt(Math.min(batch * LANES + lane, count - 1));
  }

  private int geometryAt(int batch) {
    return Math.addExact(Workspace.ALIGNED, Math.multiplyExact(batch, rowsPerBatch * LANES));
  }

  private int determinantAt(int batch) {
    return geometryAt(batch) + dimension * dimension * LANES;
  }

  public BatchNodes nodes(NodeSpace space) {
    return nodes.computeIfAbsent(
        space,
        unseen -> new BatchNodes(space, batches, place -> cell(place / LANES, place % LANES)));
  }

  /** Writes the cells' vertex coordinates along an axis, a row to a corner. */
  void gatherCorners(int batch, int axis, double[] work, int at) {
    for (int lane = 0; lane < LANES; lane++) {
      int cell = cell(batch, lane);
      for (int corner = 0; corner < mesh.referenceCell().corners(); corner++) {
        work[at + corner * LANES + lane] = mesh.vertexCoordinate(cell, corner, axis);
      }
    }
  }

  /** Fills rows with a component of the facets' normals. */
  void repeatNormal(int batch, int axis, double[] work, int at, int rows) {
    if (facet == NO_FACET) {
      throw new IllegalStateException("only an integral over facets has a normal");
    }
    Simd.repeat(geometry, determinantAt(batch) + (1 + axis) * LANES, work, at, rows);
  }

  /** Fills rows with the cells' entries in an array. */
  void repeatPerCell(int batch, double[] values, double[] work, int at, int rows) {
    for (int lane = 0; lane < LANES; lane++) {
      work[at + lane] = values[cell(batch, lane)];
    }
    Simd.repeat(work, at, work, at, rows);
  }

  /**
   * a·(x − x₀) at the corners x of the cells, of which x₀ is the first, as [batch][corner][lane].
   */
  double[] cornerOffsets(List<Double> a) {
    return cornerOffsets.computeIfAbsent(a, this::measureOffsets);
  }

  private double[] measureOffsets(List<Double> a) {
    int corners = mesh.referenceCell().corners();
    double[] offsets = new double[Math.multiplyExact(batches, corners * LANES)];
    for (int i = 0; i < offsets.length; i++) {
      int cell = cell(i / (corners * LANES), i % LANES);
      for (int axis = 0; axis < dimension; axis++) {
        offsets[i] +=
            a.get(axis)
                * (mesh.vertexCoordinate(cell, i / LANES % corners, axis)
                    - mesh.vertexCoordinate(cell, 0, axis));
      }
    }
    return offsets;
  }

  /** Writes the row of ∂ξ/∂x along an axis, which is all that a brick's derivative needs. */
  public void copyStretch(int batch, int axis, double[] work, int at) {
    Simd.repeat(geometry, geometryAt(batch) + axis * (dimension + 1) * LANES, work, at, 1);
  }

  /** One cell's |det J|. */
  public double scale(int batch, int lane) {
    return geometry[determinantAt(batch) + lane];
  }

  /** Takes integrals over the reference cell to integrals over the batch's cells. */
  public void scaleByVolume(int batch, double[] work, int at, int rows) {
    Simd.scale(work, at, rows, geometry, determinantAt(batch));
  }

  /** One physical derivative, from the blocks of all reference derivatives. */
  void physicalDerivative(int batch, int axis, double[] work, int from, int rows, int to) {
    Simd.combine(
        work,
        from,
        dimension,
        rows,
        to,
        geometry,
        geometryAt(batch) + axis * LANES,
        dimension * LANES);
  }

  /** The transpose: a flux along one reference axis, from the blocks of its physical components. */
  void referenceFlux(int batch, int k, double[] work, int from, int rows, int to) {
    Simd.combine(
        work,
        from,
        dimension,
        rows,
        to,
        geometry,
        geometryAt(batch) + k * dimension * LANES,
        LANES);
  }
}
