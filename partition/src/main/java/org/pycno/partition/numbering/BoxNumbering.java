package org.pycno.partition.numbering;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.pycno.partition.cell.NodeLayout;
import org.pycno.partition.cell.Simplex;
import org.pycno.partition.source.BoxGeometry;
import org.pycno.partition.source.BoxGrid;

/**
 * A box's nodes form a grid, numbered with x slowest and the last axis fastest. A crossed box has a
 * second grid, at the centres of the first one's squares, which is numbered after it.
 */
public final class BoxNumbering implements NodeNumbering {
  private final BoxGeometry geometry;
  private final NodeLayout nodes;
  private final BoxGrid grid;
  private final int degree;

  /** [simplex][axis][node]: from the block's low side, in halves of the node spacing. */
  private final int[][][] offsets;

  /** Grid points on each axis; a periodic one lacks the last. */
  private final long[] points;

  private final long gridCount;
  private final long centreCount;

  public BoxNumbering(BoxGeometry geometry, NodeLayout nodes, boolean wrapped) {
    this.geometry = geometry;
    this.nodes = nodes;
    grid = geometry.grid();
    degree = nodes.degree();
    int dimension = grid.dimension();
    offsets = new int[grid.piecesPerBlock()][dimension][nodes.size()];
    points = new long[dimension];
    long onGrid = 1;
    long centres = grid.crossed() ? 1 : 0;
    for (int axis = 0; axis < dimension; axis++) {
      points[axis] = intervals(axis) + (wrapped && grid.periodic(axis) ? 0 : 1);
      onGrid *= points[axis];
      centres *= intervals(axis);
      for (int simplex = 0; simplex < offsets.length; simplex++) {
        for (int node = 0; node < nodes.size(); node++) {
          for (int corner = 0; corner <= dimension; corner++) {
            offsets[simplex][axis][node] +=
                Simplex.weight(nodes, node, corner) * grid.offset(simplex, corner, axis);
          }
        }
      }
    }
    gridCount = onGrid;
    centreCount = centres;
  }

  @Override
  public long count() {
    return gridCount + centreCount;
  }

  @Override
  public void numbers(long cell, long[] into) {
    int[][] offset = offsets[grid.piece(cell)];
    Arrays.fill(into, 0);
    for (int axis = 0; axis < offset.length; axis++) {
      long first = (long) degree * grid.block(cell, axis);
      for (int node = 0; node < into.length; node++) {
        long length = isCentre(offset, node) ? intervals(axis) : points[axis];
        long point = first + offset[axis][node] / 2;
        into[node] = into[node] * length + (point == length ? 0 : point);
      }
    }
    for (int node = 0; node < into.length; node++) {
      into[node] += isCentre(offset, node) ? gridCount : 0;
    }
  }

  @Override
  public void position(long cell, int node, double[] into, int start) {
    if (geometry.map() != null) {
      positionBetweenVertices(cell, node, into, start);
      return;
    }
    int[][] offset = offsets[grid.piece(cell)];
    for (int axis = 0; axis < offset.length; axis++) {
      long halves = 2L * degree * grid.block(cell, axis) + offset[axis][node];
      into[start + axis] =
          geometry.coordinate(axis, halves % (2 * points[axis]), 2 * intervals(axis));
    }
  }

  /**
   * Every cell around a node takes the same vertices in the same order, and so gets the same bits.
   */
  private void positionBetweenVertices(long cell, int node, double[] into, int start) {
    record Share(int[] halves, int weight) {}
    int[][] offset = offsets[grid.piece(cell)];
    List<Share> shares = new ArrayList<>();
    for (int corner = 0; corner < nodes.cell().corners(); corner++) {
      int[] halves = geometry.halves(cell, corner);
      for (int axis = 0; axis < halves.length; axis++) {
        boolean wraps =
            2L * degree * grid.block(cell, axis) + offset[axis][node] == 2 * points[axis];
        halves[axis] = wraps ? 0 : halves[axis];
      }
      if (Simplex.weight(nodes, node, corner) > 0) {
        shares.add(new Share(halves, Simplex.weight(nodes, node, corner)));
      }
    }
    shares.sort(Comparator.comparing(Share::halves, Arrays::compare));
    double[] origin = geometry.vertex(shares.get(0).halves);
    double[] shift = new double[origin.length];
    for (Share share : shares.subList(1, shares.size())) {
      double[] vertex = geometry.vertex(share.halves);
      Arrays.setAll(shift, axis -> shift[axis] + share.weight * (vertex[axis] - origin[axis]));
    }
    for (int axis = 0; axis < origin.length; axis++) {
      into[start + axis] = origin[axis] + shift[axis] / degree;
    }
  }

  private long intervals(int axis) {
    return (long) degree * grid.blocks(axis);
  }

  private static boolean isCentre(int[][] offset, int node) {
    return (offset[0][node] & 1) == 1;
  }
}
