package org.pycno.partition.mesh;

import java.util.List;
import org.pycno.partition.cell.NodeLayout;
import org.pycno.partition.cell.ReferenceCell;
import org.pycno.partition.numbering.NodeNumbering;

/** What a mesh says about single cells. Each catalog has its own way of numbering them. */
interface CellCatalog {
  ReferenceCell referenceCell();

  double vertexCoordinate(long cell, int corner, int axis);

  /** The boundaries of a cell's facet; none unless it is part of a wall. */
  List<Integer> boundariesAt(long cell, int facet);

  /** {@code wrapped} identifies the nodes of periodic faces. */
  NodeNumbering numbering(NodeLayout nodes, boolean wrapped);

  default double[][] vertices(long cell) {
    double[][] vertices = new double[referenceCell().corners()][referenceCell().dimension()];
    for (int corner = 0; corner < vertices.length; corner++) {
      for (int axis = 0; axis < vertices[corner].length; axis++) {
        vertices[corner][axis] = vertexCoordinate(cell, corner, axis);
      }
    }
    return vertices;
  }
}
