package org.pycno.partition.mesh;

import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.pycno.partition.cell.NodeLayout;
import org.pycno.partition.cell.ReferenceCell;
import org.pycno.partition.cell.Simplex;
import org.pycno.partition.numbering.NodeNumbering;
import org.pycno.partition.numbering.SimplexNumbering;
import org.pycno.partition.source.CellTable;
import org.pycno.partition.source.Topology;

/**
 * Some or all cells of an unstructured mesh, by their rows in a table. The topologies have the
 * whole mesh's numbers.
 *
 * @param walls the boundaries at each side
 * @param seams for each axis, the low and the high end if it is periodic, and nothing otherwise
 */
@SuppressWarnings("ArrayRecordComponent")
record TableCatalog(
    CellTable table,
    Topology wrapped,
    Topology unwrapped,
    IntFunction<List<Integer>> walls,
    double[][] seams)
    implements CellCatalog {
  static double[][] seamsOf(MeshSource whole) {
    return IntStream.range(0, whole.dimension())
        .mapToObj(
            axis ->
                whole.periodic(axis)
                    ? new double[] {whole.min()[axis], whole.max()[axis]}
                    : new double[0])
        .toArray(double[][]::new);
  }

  @Override
  public ReferenceCell referenceCell() {
    return new Simplex(table.dimension());
  }

  @Override
  public double vertexCoordinate(long cell, int corner, int axis) {
    return table.coordinate(table.vertex((int) cell, corner), axis);
  }

  @Override
  public List<Integer> boundariesAt(long cell, int facet) {
    return walls.apply((int) cell * table.corners() + facet);
  }

  @Override
  public NodeNumbering numbering(NodeLayout nodes, boolean wrap) {
    return wrap
        ? new SimplexNumbering(table, wrapped, nodes, seams)
        : new SimplexNumbering(table, unwrapped, nodes, new double[seams.length][0]);
  }
}
