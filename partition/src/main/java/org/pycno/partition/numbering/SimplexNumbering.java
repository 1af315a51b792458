package org.pycno.partition.numbering;

import java.util.Arrays;
import org.pycno.partition.cell.NodeLayout;
import org.pycno.partition.cell.Simplex;
import org.pycno.partition.source.CellTable;
import org.pycno.partition.source.Topology;

/**
 * An unstructured mesh's nodes: those at vertices, then those inside edges, faces and cells. Nodes
 * inside one entity are ordered by its vertices' numbers, on which all cells around it agree.
 */
public final class SimplexNumbering implements NodeNumbering {
  private final CellTable table;
  private final Topology topology;
  private final NodeLayout nodes;
  private final double[][] seams;

  /** By an entity's number of corners: the first node inside such entities. */
  private final long[] starts;

  /**
   * {@code seams} has the low and the high end of each axis whose faces are joined, and an empty
   * row for any other.
   */
  public SimplexNumbering(CellTable table, Topology topology, NodeLayout nodes, double[][] seams) {
    this.table = table;
    this.topology = topology;
    this.nodes = nodes;
    this.seams = seams;
    starts = starts(topology.counts(), nodes.degree());
  }

  /** The nodes of a mesh that has so many entities with 0, 1, 2, ... corners. */
  public static long count(int[] entityCounts, int degree) {
    return starts(entityCounts, degree)[entityCounts.length];
  }

  private static long[] starts(int[] entityCounts, int degree) {
    long[] starts = new long[entityCounts.length + 1];
    for (int size = 1; size < entityCounts.length; size++) {
      starts[size + 1] =
          starts[size] + (long) entityCounts[size] * Simplex.nodesInside(size, degree);
    }
    return starts;
  }

  @Override
  public long count() {
    return starts[starts.length - 1];
  }

  @Override
  public void numbers(long cell, long[] into) {
    for (int node = 0; node < into.length; node++) {
      int support = nodes.support(node);
      int size = Integer.bitCount(support);
      long entity = topology.entity((int) cell, support);
      into[node] =
          starts[size]
              + entity * Simplex.nodesInside(size, nodes.degree())
              + placeInEntity((int) cell, node);
    }
  }

  @Override
  public void position(long cell, int node, double[] into, int offset) {
    int[] corners = new int[Integer.bitCount(nodes.support(node))];
    for (int corner = 0; corner < table.corners(); corner++) {
      if (Simplex.weight(nodes, node, corner) > 0) {
        corners[orderInEntity((int) cell, node, corner)] = corner;
      }
    }
    int[] vertices = new int[corners.length];
    Arrays.setAll(vertices, i -> table.vertex((int) cell, corners[i]));

    for (int axis = 0; axis < table.dimension(); axis++) {
      // Summing differences keeps the nodes of an axis-aligned wall exactly on it.
      double origin = table.coordinate(vertices[0], axis);
      double shift = 0;
      for (int i = 1; i < corners.length; i++) {
        shift +=
            Simplex.weight(nodes, node, corners[i])
                * (table.coordinate(vertices[i], axis) - origin);
      }
      boolean onHighFace = seams[axis].length > 0 && origin == seams[axis][1] && shift == 0;
      into[offset + axis] = onHighFace ? seams[axis][0] : origin + shift / nodes.degree();
    }
  }

  /**
   * Up to degree 4, the weight beyond 1 either lies on one corner or is split along an edge, so
   * this sum tells an entity's nodes apart.
   */
  private int placeInEntity(int cell, int node) {
    int place = 0;
    for (int corner = 0; corner < table.corners(); corner++) {
      if (Simplex.weight(nodes, node, corner) > 1) {
        place += (Simplex.weight(nodes, node, corner) - 1) * orderInEntity(cell, node, corner);
      }
    }
    return place;
  }

  /** How many corners of the node's entity have a lower vertex number than this one. */
  private int orderInEntity(int cell, int node, int corner) {
    int order = 0;
    for (int other = 0; other < table.corners(); other++) {
      if (Simplex.weight(nodes, node, other) > 0
          && topology.entity(cell, 1 << other) < topology.entity(cell, 1 << corner)) {
        order++;
      }
    }
    return order;
  }
}
