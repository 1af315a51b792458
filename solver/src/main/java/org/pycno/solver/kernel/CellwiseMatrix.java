package org.pycno.solver.kernel;

import static org.pycno.solver.kernel.Simd.LANES;

import org.pycno.partition.mesh.NodeSpace;
import org.pycno.solver.form.Fields;

/**
 * The sum over the cells of one reference matrix times |det J|, such as a mass matrix. It needs no
 * quadrature, and so costs a fraction of a {@link Kernel}.
 */
public final class CellwiseMatrix {
  private final Cells cells;
  private final Table matrix;
  private final int[] columnNodes;
  private final int[] rowNodes;
  private final int columns;
  private final int rows;
  private final int input;
  private final int output;
  private final double[] work;

  /**
   * {@code matrix} has a row for each of a cell's nodes in {@code to}, a column in {@code from}.
   */
  public CellwiseMatrix(Cells cells, NodeSpace from, NodeSpace to, double[][] matrix) {
    this.cells = cells;
    this.matrix = new Table(matrix);
    columnNodes = cells.nodes(from);
    rowNodes = cells.nodes(to);
    columns = from.nodesPerCell();
    rows = to.nodesPerCell();
    Workspace workspace = new Workspace();
    input = workspace.reserve(columns);
    output = workspace.reserve(rows);
    work = workspace.allocate();
  }

  /** Sets the owned nodes of y to the matrix times x, component by component. Collective. */
  public void multiply(Fields x, Fields y) {
    x.updateGhosts();
    y.clear();
    for (int batch = 0; batch < cells.batches(); batch++) {
      multiply(batch, x, y);
    }
    y.accumulateGhosts();
  }

  private void multiply(int batch, Fields x, Fields y) {
    for (int c = 0; c < x.count(); c++) {
      Cells.gather(
          x.values(),
          x.start(c),
          columnNodes,
          batch * columns * LANES,
          columns * LANES,
          work,
          input);
      matrix.multiply(work, input, output);
      cells.scaleByVolume(batch, work, output, rows);
      Cells.scatter(
          work, output, rowNodes, batch * rows * LANES, rows * LANES, y.values(), y.start(c));
    }
  }
}
