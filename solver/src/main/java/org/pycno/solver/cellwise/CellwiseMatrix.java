package org.pycno.solver.cellwise;

import java.util.List;
import org.pycno.partition.mesh.NodeSpace;
import org.pycno.solver.form.Distributed;
import org.pycno.solver.form.FieldGroup;
import org.pycno.solver.kernel.Cells;
import org.pycno.solver.simd.BatchNodes;

/**
 * The sum over the cells of a {@link CellOperator}. It needs no quadrature, and so costs a fraction
 * of a {@link Kernel}.
 */
public final class CellwiseMatrix {
  private final Cells cells;
  private final CellOperator operator;
  private final BatchNodes inputNodes;
  private final BatchNodes outputNodes;

  /** One product of several that share their halo exchanges. */
  public record Product(CellwiseMatrix matrix, FieldGroup x, FieldGroup y) {}

  /**
   * One reference matrix times |det J|. It has a row for each of a cell's nodes in {@code to}, and
   * a column for each in {@code from}.
   */
  public CellwiseMatrix(Cells cells, NodeSpace from, NodeSpace to, double[][] matrix) {
    this(cells, from, to, new ReferenceOperator(cells, matrix));
  }

  public CellwiseMatrix(Cells cells, NodeSpace from, NodeSpace to, CellOperator operator) {
    this.cells = cells;
    this.operator = operator;
    inputNodes = cells.nodes(from);
    outputNodes = cells.nodes(to);
  }

  /** Sets the owned nodes of y to the matrix times x, component by component. Collective. */
  public void multiply(FieldGroup x, FieldGroup y) {
    multiply(x, y, List.of(new Product(this, x, y)));
  }

  /** Several products at once, whose inputs are all parts of x and whose results are parts of y. */
  public static void multiply(Distributed x, Distributed y, List<Product> products) {
    y.clear();
    Cells.sweep(
        x,
        y,
        part ->
            products.forEach(
                p ->
                    p.matrix.cells.forEachBatch(
                        part, batch -> p.matrix.multiply(batch, p.x, p.y))));
  }

  private void multiply(int batch, FieldGroup x, FieldGroup y) {
    CellOperator.Rows rows = operator.rows();
    for (int c = 0; c < x.count(); c++) {
      inputNodes.gather(batch, x.values(), x.start(c), rows.work(), rows.input());
      operator.apply(batch);
      outputNodes.scatter(batch, rows.work(), rows.output(), y.values(), y.start(c));
    }
  }
}
