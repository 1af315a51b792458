package org.pycno.solver.cellwise;

import static org.pycno.solver.simd.Simd.LANES;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.jspecify.annotations.Nullable;
import org.pycno.partition.cell.NodeLayout;
import org.pycno.partition.index.Rows;
import org.pycno.partition.mesh.NodeSpace;
import org.pycno.solver.element.LagrangeBasis;
import org.pycno.solver.form.Field;
import org.pycno.solver.form.Region;
import org.pycno.solver.form.WeakForm;
import org.pycno.solver.kernel.Cells;
import org.pycno.solver.kernel.Pass;
import org.pycno.solver.simd.BatchNodes;
import org.pycno.solver.simd.Simd;
import org.pycno.solver.simd.Workspace;

/**
 * Where a scaled matrix is close to the mass matrix, the reference cell's inverse serves. Only the
 * other cells, where diffusion is stiff or the density varies much, store an inverse of their own.
 */
final class SimplexInverses implements CellInverses {
  /** A cell is like the reference while its corners' diagonal entries are within this factor. */
  private static final double ALIKE = 1.6;

  private final Cells cells;
  private final Field trial;
  private final Pass pass;
  private final ReferenceOperator massInverse;

  /** For each batch, its own matrices as [column][row][lane], if it has any. */
  private final double[] @Nullable [] own;

  private final double[][] mass;
  private final BatchNodes nodes;
  private final int size;
  private final double[] column;
  private final double[] factors = new double[LANES];

  /** The form has one equation, and is linear in the trial field. */
  SimplexInverses(Cells cells, WeakForm form, Field trial) {
    this.cells = cells;
    this.trial = trial;
    NodeSpace space = trial.space();
    pass = new Pass(cells, form, Region.Cells.ALL);
    RealMatrix reference = LagrangeBasis.of(space).mass();
    mass = reference.getData();
    massInverse = new ReferenceOperator(cells, MatrixUtils.inverse(reference).getData());
    own = new double[cells.batches()][];
    nodes = cells.nodes(space);
    size = space.nodesPerCell();
    column = new double[size * LANES];
  }

  @Override
  public Rows rows() {
    return massInverse.rows();
  }

  @Override
  public void apply(int batch) {
    double[] matrices = own[batch];
    if (matrices == null) {
      massInverse.apply(batch);
    } else {
      Simd.multiplySymmetric(matrices, size, rows().work(), rows().input(), rows().output());
    }
  }

  @Override
  public void renew(IntToDoubleFunction scaling, IntPredicate held) {
    for (int batch = 0; batch < cells.batches(); batch++) {
      pass.load(batch);
      if (isLikeReference(batch, scaling)) {
        own[batch] = null;
        continue;
      }
      double[] kept = own[batch];
      double[] matrices = kept == null ? new double[at(size, 0)] : kept;
      fill(batch, matrices, scaling, held);
      // A density that is negative between the nodes has no positive matrix.
      own[batch] = invert(matrices) ? matrices : null;
    }
  }

  private boolean isLikeReference(int batch, IntToDoubleFunction scaling) {
    NodeLayout layout = trial.space().layout();
    for (int corner = 0; corner < layout.cell().corners(); corner++) {
      int i = layout.atCorner(corner);
      pass.column(batch, trial, i, column, 0);
      for (int lane = 0; lane < cells.cellsIn(batch); lane++) {
        double scale = scaling.applyAsDouble(nodes.node(batch, i, lane));
        double ratio =
            scale * scale * column[i * LANES + lane] / (mass[i][i] * cells.scale(batch, lane));
        if (ratio > ALIKE || ratio < 1 / ALIKE) {
          return false;
        }
      }
    }
    return true;
  }

  private void fill(int batch, double[] matrices, IntToDoubleFunction scaling, IntPredicate held) {
    for (int i = 0; i < size; i++) {
      pass.column(batch, trial, i, matrices, at(i, 0));
      for (int lane = 0; lane < LANES; lane++) {
        int node = nodes.node(batch, i, lane);
        boolean isFree = lane < cells.cellsIn(batch) && !held.test(node);
        column[i * LANES + lane] =
            isFree ? scaling.applyAsDouble(node) / cells.scale(batch, lane) : 0;
      }
    }
    for (int i = 0; i < size; i++) {
      for (int k = 0; k < size; k++) {
        for (int lane = 0; lane < LANES; lane++) {
          matrices[at(i, k) + lane] *= column[i * LANES + lane] * column[k * LANES + lane];
        }
      }
      for (int lane = 0; lane < LANES; lane++) {
        if (column[i * LANES + lane] == 0) {
          matrices[at(i, i) + lane] = Double.POSITIVE_INFINITY;
        }
      }
    }
  }

  /** Gauss–Jordan elimination in place. A row with an infinite diagonal comes out as zero. */
  private boolean invert(double[] matrices) {
    for (int pivot = 0; pivot < size; pivot++) {
      for (int lane = 0; lane < LANES; lane++) {
        if (!(matrices[at(pivot, pivot) + lane] > 0)) {
          return false;
        }
        factors[lane] = 1 / matrices[at(pivot, pivot) + lane];
        matrices[at(pivot, pivot) + lane] = 1;
      }
      Simd.scale(matrices, at(pivot, 0), size, factors, 0);
      for (int i = 0; i < size; i++) {
        if (i != pivot) {
          System.arraycopy(matrices, at(i, pivot), factors, 0, LANES);
          Arrays.fill(matrices, at(i, pivot), at(i, pivot) + LANES, 0);
          Simd.eliminate(matrices, at(pivot, 0), at(i, 0), size, factors);
        }
      }
    }
    return true;
  }

  private int at(int row, int entry) {
    return Workspace.ALIGNED + (row * size + entry) * LANES;
  }
}
