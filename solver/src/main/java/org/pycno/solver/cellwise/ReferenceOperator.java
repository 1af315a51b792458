package org.pycno.solver.cellwise;

import org.pycno.partition.index.Rows;
import org.pycno.solver.kernel.Cells;
import org.pycno.solver.simd.Table;
import org.pycno.solver.simd.Workspace;

/** One reference matrix times |det J|, such as a mass matrix. */
final class ReferenceOperator implements CellOperator {
  private final Cells cells;
  private final Table matrix;
  private final int outputs;
  private final Rows rows;

  ReferenceOperator(Cells cells, double[][] matrix) {
    this.cells = cells;
    this.matrix = new Table(matrix);
    outputs = matrix.length;
    rows = Rows.in(new Workspace(), matrix[0].length, outputs);
  }

  @Override
  public Rows rows() {
    return rows;
  }

  @Override
  public void apply(int batch) {
    matrix.multiply(rows.work(), rows.input(), rows.output());
    cells.scaleByVolume(batch, rows.work(), rows.output(), outputs);
  }
}
