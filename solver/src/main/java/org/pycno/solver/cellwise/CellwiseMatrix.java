package org.pycno.solver.cellwise;

import static org.pycno.solver.simd.Simd.LANES;

import java.util.List;
import org.pycno.partition.mesh.NodeSpace;
import org.pycno.solver.form.Distributed;
import org.pycno.solver.form.FieldGroup;
import org.pycno.solver.kernel.Cells;

/**
 * The sum over the cells of a {@link CellOperator}. It needs no quadrature, and so costs a fraction
 * of a {@link Kernel}.
 */
public final class CellwiseMatrix {
  private final Cells cells;
  private final CellOperator operator;
  private final int[] inputNodes;
  private final int[] outputNodes;
  private final int inputs;
  private final int outputs;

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
    inputs = from.nodesPerCell() * LANES;
    outputs = to.nodesPerCell() * LANES;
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
      Cells.gather(
          x.values(), x.start(c), inputNodes, batch * inputs, inputs, rows.work(), rows.input());
      operator.apply(batch);
      Cells.scatter(
          rows.work(),
          rows.output(),
          outputNodes,
          batch * outputs,
          outputs,
          y.values(),
          y.start(c));
    }
  }
}
