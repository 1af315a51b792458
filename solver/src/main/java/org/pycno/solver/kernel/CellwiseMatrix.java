package org.pycno.solver.kernel;

import static org.pycno.solver.kernel.Simd.LANES;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pycno.partition.mesh.NodeSpace;
import org.pycno.solver.form.Distributed;
import org.pycno.solver.form.Fields;

/**
 * The sum over the cells of one reference matrix times |det J|, such as a mass matrix. It needs no
 * quadrature, and so costs a fraction of a {@link Kernel}. Some batches may have matrices of their
 * own in its place.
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

  /** For each batch, its own matrices as [column][row][lane], if it has any. */
  private final double[] @Nullable [] own;

  /** One product of several that share their halo exchanges. */
  public record Product(CellwiseMatrix matrix, Fields x, Fields y) {}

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
    own = new double[cells.batches()][];
  }

  /** Sets the owned nodes of y to the matrix times x, component by component. Collective. */
  public void multiply(Fields x, Fields y) {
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

  /** A batch's own matrices, to be filled. It keeps them until {@link #useReference}. */
  double[] ownMatrices(int batch) {
    double[] matrices = own[batch];
    if (matrices == null) {
      matrices = new double[Workspace.ALIGNED + rows * columns * LANES];
      own[batch] = matrices;
    }
    return matrices;
  }

  void useReference(int batch) {
    own[batch] = null;
  }

  private void multiply(int batch, Fields x, Fields y) {
    double[] matrices = own[batch];
    for (int c = 0; c < x.count(); c++) {
      Cells.gather(
          x.values(),
          x.start(c),
          columnNodes,
          batch * columns * LANES,
          columns * LANES,
          work,
          input);
      if (matrices == null) {
        matrix.multiply(work, input, output);
        cells.scaleByVolume(batch, work, output, rows);
      } else {
        Simd.multiplySymmetric(matrices, rows, work, input, output);
      }
      Cells.scatter(
          work, output, rowNodes, batch * rows * LANES, rows * LANES, y.values(), y.start(c));
    }
  }
}
