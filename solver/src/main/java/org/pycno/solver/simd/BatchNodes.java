package org.pycno.solver.simd;

import static org.pycno.solver.simd.Simd.LANES;

import java.util.function.IntUnaryOperator;
import org.pycno.partition.mesh.NodeSpace;

/**
 * The local nodes of a rank's cells in one space, batch by batch, and the moves between nodal
 * values and rows.
 */
public final class BatchNodes {
  /** The numbers in a cache line. */
  private static final int LINE = 8;

  /**
   * With fewer nodes than this for each cell, as simplices have, waiting for them in advance costs
   * more than it saves.
   */
  private static final int WORTH_TOUCHING = 6;

  /** As [batch][node][lane]. */
  private final int[] nodes;

  private final int count;
  private final boolean touches;

  /**
   * The nodes from {@code firstNew[batch]} up to the next entry are those that no earlier batch
   * has.
   */
  private final int[] firstNew;

  /** {@code cellAt} gives the cell in each lane of each batch, counted through. */
  public BatchNodes(NodeSpace space, int batches, IntUnaryOperator cellAt) {
    int perCell = space.nodesPerCell();
    int[] cellNodes = space.cellNodes();
    count = perCell * LANES;
    touches = space.ownedCount() > (long) WORTH_TOUCHING * space.mesh().cellCount();
    nodes = new int[Math.multiplyExact(batches, count)];
    firstNew = new int[batches + 1];
    for (int batch = 0; batch < batches; batch++) {
      int end = firstNew[batch];
      for (int lane = 0; lane < LANES; lane++) {
        int cell = cellAt.applyAsInt(batch * LANES + lane);
        for (int i = 0; i < perCell; i++) {
          int node = cellNodes[cell * perCell + i];
          nodes[batch * count + i * LANES + lane] = node;
          end = node < space.ownedCount() ? Math.max(end, node + 1) : end;
        }
      }
      firstNew[batch + 1] = end;
    }
  }

  public int node(int batch, int node, int lane) {
    return nodes[batch * count + node * LANES + lane];
  }

  /** Copies a field, which starts at {@code offset}, to a row for each of a cell's nodes. */
  public void gather(int batch, double[] values, int offset, double[] work, int at) {
    if (touches) {
      work[0] = touch(batch, values, offset);
    }
    int first = batch * count;
    // The Vector API has a gather, but C2 does not always compile it, and it then allocates.
    for (int i = 0; i < count; i++) {
      work[at + i] = values[offset + nodes[first + i]];
    }
  }

  /** Adds the rows to a field. */
  public void scatter(int batch, double[] work, int at, double[] values, int offset) {
    if (touches) {
      work[0] = touch(batch, values, offset);
    }
    int first = batch * count;
    for (int i = 0; i < count; i++) {
      values[offset + nodes[first + i]] += work[at + i];
    }
  }

  /**
   * Reads the batch's new nodes in order, so that their cache lines arrive together and not one by
   * one. Java has no prefetch, so the result is stored in a work array's unused first entry.
   * Batches of facets, whose nodes lie far apart, are left alone.
   */
  private double touch(int batch, double[] values, int offset) {
    int end = firstNew[batch + 1];
    long bits = 0;
    for (int node = end - firstNew[batch] > count ? end : firstNew[batch];
        node < end;
        node += LINE) {
      bits |= Double.doubleToRawLongBits(values[offset + node]);
    }
    return (double) bits;
  }
}
