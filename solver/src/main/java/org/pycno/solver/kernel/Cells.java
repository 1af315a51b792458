package org.pycno.solver.kernel;

import static org.pycno.solver.kernel.Simd.LANES;

import java.util.HashMap;
import java.util.Map;
import org.pycno.partition.mesh.Mesh;
import org.pycno.partition.mesh.NodeSpace;
import org.pycno.solver.element.CellShape;

/**
 * A rank's cells in batches, with their geometry and nodes laid out lane by lane. The last batch is
 * filled with copies of the last cell that have no volume.
 */
public final class Cells {
  private final Mesh mesh;
  private final int dimension;
  private final int batches;

  /** For each batch, rows of ∂ξ_k/∂x_axis in the order [k][axis], then a row of |det J|. */
  private final double[] geometry;

  private final Map<NodeSpace, int[]> nodes = new HashMap<>();

  public Cells(Mesh mesh) {
    this.mesh = mesh;
    dimension = mesh.dimension();
    batches = (mesh.cellCount() + LANES - 1) / LANES;
    geometry = new double[geometryAt(batches)];
    CellShape shape = new CellShape(mesh);
    for (int batch = 0; batch < batches; batch++) {
      for (int lane = 0; lane < LANES; lane++) {
        measure(batch, lane, shape);
      }
    }
  }

  private void measure(int batch, int lane, CellShape shape) {
    shape.moveTo(cell(batch, lane));
    for (int k = 0; k < dimension; k++) {
      for (int axis = 0; axis < dimension; axis++) {
        geometry[geometryAt(batch) + (k * dimension + axis) * LANES + lane] =
            shape.gradient(k + 1, axis);
      }
    }
    geometry[determinantAt(batch) + lane] = lane < cellsIn(batch) ? shape.scale() : 0;
  }

  Mesh mesh() {
    return mesh;
  }

  int batches() {
    return batches;
  }

  int cellsIn(int batch) {
    return Math.min(LANES, mesh.cellCount() - batch * LANES);
  }

  int cell(int batch, int lane) {
    return Math.min(batch * LANES + lane, mesh.cellCount() - 1);
  }

  private int geometryAt(int batch) {
    return Math.addExact(
        Workspace.ALIGNED, Math.multiplyExact(batch, (dimension * dimension + 1) * LANES));
  }

  private int determinantAt(int batch) {
    return geometryAt(batch) + dimension * dimension * LANES;
  }

  /** The cells' local nodes, as [batch][node][lane]. */
  int[] nodes(NodeSpace space) {
    return nodes.computeIfAbsent(space, this::interleave);
  }

  private int[] interleave(NodeSpace space) {
    int perCell = space.nodesPerCell();
    int[] cellNodes = space.cellNodes();
    int[] interleaved = new int[Math.multiplyExact(batches, perCell * LANES)];
    for (int i = 0; i < interleaved.length; i++) {
      interleaved[i] =
          cellNodes[cell(i / (perCell * LANES), i % LANES) * perCell + i / LANES % perCell];
    }
    return interleaved;
  }

  static void gather(
      double[] values, int offset, int[] nodes, int first, int count, double[] work, int at) {
    for (int i = 0; i < count; i++) {
      work[at + i] = values[offset + nodes[first + i]];
    }
  }

  static void scatter(
      double[] work, int at, int[] nodes, int first, int count, double[] values, int offset) {
    for (int i = 0; i < count; i++) {
      values[offset + nodes[first + i]] += work[at + i];
    }
  }

  /** Writes the cells' vertex coordinates along an axis, a row to a corner. */
  void gatherCorners(int batch, int axis, double[] work, int at) {
    for (int lane = 0; lane < LANES; lane++) {
      int cell = cell(batch, lane);
      for (int corner = 0; corner <= dimension; corner++) {
        work[at + corner * LANES + lane] = mesh.vertexCoordinate(cell, corner, axis);
      }
    }
  }

  /** Takes integrals over the reference cell to integrals over the batch's cells. */
  void scaleByVolume(int batch, double[] work, int at, int rows) {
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
