package org.pycno.solver.stabilization;

import java.util.BitSet;
import java.util.stream.IntStream;
import org.pycno.partition.mesh.NodeSpace;
import org.pycno.solver.form.Field;

/** The vertices on walls, and the cells around them. */
final class WallVertices {
  private final NodeSpace vertices;
  private final BitSet onWall = new BitSet();
  private final int[] cells;
  private final double[] largestInCell;

  /** Collective. */
  WallVertices(NodeSpace vertices) {
    this.vertices = vertices;
    vertices.wallContacts().forEach(contact -> onWall.set(contact.node()));
    cells = IntStream.range(0, vertices.mesh().cellCount()).filter(this::touchesWall).toArray();
    largestInCell = new double[cells.length];
  }

  private boolean touchesWall(int cell) {
    return IntStream.range(0, vertices.nodesPerCell())
        .anyMatch(corner -> onWall.get(vertex(cell, corner)));
  }

  /**
   * Gives each wall vertex the field's largest value in the cells around it. Only owned values are
   * read, and only they are current afterwards. Collective.
   */
  void raiseToNeighbors(Field field) {
    field.updateGhosts();
    double[] values = field.values();
    for (int i = 0; i < cells.length; i++) {
      largestInCell[i] = Double.NEGATIVE_INFINITY;
      for (int corner = 0; corner < vertices.nodesPerCell(); corner++) {
        largestInCell[i] =
            Math.max(largestInCell[i], values[field.offset() + vertex(cells[i], corner)]);
      }
    }
    for (int i = 0; i < cells.length; i++) {
      for (int corner = 0; corner < vertices.nodesPerCell(); corner++) {
        int vertex = vertex(cells[i], corner);
        if (onWall.get(vertex)) {
          int at = field.offset() + vertex;
          values[at] = Math.max(values[at], largestInCell[i]);
        }
      }
    }
    vertices.halo().maximize(values, field.offset(), 1, vertices.localCount());
  }

  private int vertex(int cell, int corner) {
    return vertices.cellNodes()[cell * vertices.nodesPerCell() + corner];
  }
}
