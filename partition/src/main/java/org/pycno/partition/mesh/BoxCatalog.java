package org.pycno.partition.mesh;

import java.util.List;
import org.pycno.partition.cell.NodeLayout;
import org.pycno.partition.cell.ReferenceCell;
import org.pycno.partition.numbering.BoxNumbering;
import org.pycno.partition.numbering.BrickNumbering;
import org.pycno.partition.numbering.NodeNumbering;
import org.pycno.partition.source.BoxGeometry;

/** A box's cells by their canonical numbers, worked out on demand. */
record BoxCatalog(BoxGeometry geometry) implements CellCatalog {
  @Override
  public ReferenceCell referenceCell() {
    return geometry.grid().cell();
  }

  @Override
  public double vertexCoordinate(long cell, int corner, int axis) {
    return geometry.vertex(geometry.halves(cell, corner))[axis];
  }

  @Override
  public List<Integer> boundariesAt(long cell, int facet) {
    int wall = geometry.grid().wallAt(cell, facet);
    return wall < 0 ? List.of() : List.of(wall);
  }

  @Override
  public NodeNumbering numbering(NodeLayout nodes, boolean wrapped) {
    return geometry.grid().piecesPerBlock() == 1
        ? new BrickNumbering(geometry, nodes, wrapped)
        : new BoxNumbering(geometry, nodes, wrapped);
  }
}
