package org.pycno.partition.numbering;

import java.util.Arrays;
import org.pycno.partition.cell.NodeLayout;
import org.pycno.partition.source.BoxGeometry;
import org.pycno.partition.source.BoxGrid;

/**
 * The nodes of a box of bricks form one grid, numbered with x slowest and the last axis fastest.
 */
public final class BrickNumbering implements NodeNumbering {
  private final BoxGrid grid;
  private final NodeLayout nodes;
  private final double[][] planes;

  /** Grid points on each axis; a periodic one lacks the last. */
  private final long[] points;

  public BrickNumbering(BoxGeometry geometry, NodeLayout nodes, boolean wrapped) {
    this.nodes = nodes;
    grid = geometry.grid();
    planes = new double[grid.dimension()][];
    Arrays.setAll(planes, geometry::planes);
    points = new long[grid.dimension()];
    Arrays.setAll(
        points,
        axis ->
            (long) nodes.degree() * grid.blocks(axis) + (wrapped && grid.periodic(axis) ? 0 : 1));
  }

  @Override
  public long count() {
    return Arrays.stream(points).reduce(1, Math::multiplyExact);
  }

  @Override
  public void numbers(long cell, long[] into) {
    Arrays.fill(into, 0);
    for (int axis = 0; axis < points.length; axis++) {
      int block = grid.block(cell, axis);
      for (int node = 0; node < into.length; node++) {
        into[node] = into[node] * points[axis] + point(block, node, axis);
      }
    }
  }

  @Override
  public void position(long cell, int node, double[] into, int start) {
    for (int axis = 0; axis < points.length; axis++) {
      long point = point(grid.block(cell, axis), node, axis);
      int block = (int) (point / nodes.degree());
      int step = (int) (point % nodes.degree());
      double low = planes[axis][block];
      into[start + axis] =
          step == 0 ? low : low + nodes.gridLine(step) * (planes[axis][block + 1] - low);
    }
  }

  private long point(int block, int node, int axis) {
    long point = (long) nodes.degree() * block + nodes.step(node, axis);
    return point == points[axis] ? 0 : point;
  }
}
