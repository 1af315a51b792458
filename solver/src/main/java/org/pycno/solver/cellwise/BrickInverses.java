package org.pycno.solver.cellwise;

import static org.pycno.solver.simd.Simd.LANES;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import org.hipparchus.linear.MatrixUtils;
import org.jspecify.annotations.Nullable;
import org.pycno.partition.cell.NodeLayout;
import org.pycno.partition.index.Rows;
import org.pycno.solver.element.LagrangeBasis;
import org.pycno.solver.element.Modes;
import org.pycno.solver.form.Expr;
import org.pycno.solver.form.Field;
import org.pycno.solver.form.Region;
import org.pycno.solver.form.Vector;
import org.pycno.solver.form.WeakForm;
import org.pycno.solver.kernel.Cells;
import org.pycno.solver.kernel.KroneckerPower;
import org.pycno.solver.kernel.Pass;
import org.pycno.solver.simd.Simd;
import org.pycno.solver.simd.Workspace;

/**
 * A brick's mass matrix is a Kronecker product, and with diffusion it is a Kronecker sum. The modes
 * of one edge diagonalise both (Lynch, Rice and Thomas, 1964), so no cell stores a matrix.
 */
final class BrickInverses implements CellInverses {
  /** Diffusion is left out while it adds less than this share to any mode's inertia. */
  private static final double NEGLIGIBLE = 0.2;

  private final Cells cells;
  private final Field trial;
  private final @Nullable Pass diffusion;
  private final int size;
  private final int dimension;
  private final KroneckerPower massInverse;
  private final KroneckerPower toModes;
  private final KroneckerPower fromModes;
  private final Rows rows;

  /** As [mode][axis]: the eigenvalue of −d²/dξ². */
  private final double[] eigenvalues;

  /** The stiffness of a corner's function along one axis of the unit brick. */
  private final double cornerStiffness;

  /** For each batch, a row for each axis of diffusivity / (inertia h²), if that matters. */
  private final double[] @Nullable [] numbers;

  private final double[] stretch;
  private final double[] column;

  BrickInverses(Cells cells, LagrangeBasis edge, Field trial, Vector flux) {
    this.cells = cells;
    this.trial = trial;
    diffusion =
        flux.isZero()
            ? null
            : new Pass(cells, new WeakForm().add(trial, Expr.ZERO, flux), Region.Cells.ALL);
    NodeLayout layout = trial.space().layout();
    size = layout.size();
    dimension = cells.mesh().dimension();

    Modes modes = Modes.of(edge.stiffness(), edge.mass());
    Workspace workspace = new Workspace();
    int[] between = KroneckerPower.reserve(workspace, edge.size(), dimension);
    massInverse = new KroneckerPower(MatrixUtils.inverse(edge.mass()).getData(), between);
    toModes = new KroneckerPower(modes.vectors().transpose().getData(), between);
    fromModes = new KroneckerPower(modes.vectors().getData(), between);
    rows = Rows.in(workspace, size, size);
    eigenvalues = new double[size * dimension];
    Arrays.setAll(
        eigenvalues, i -> modes.values().getEntry(layout.step(i / dimension, i % dimension)));
    cornerStiffness =
        edge.stiffness().getEntry(0, 0) * Math.pow(edge.mass().getEntry(0, 0), dimension - 1);
    numbers = new double[cells.batches()][];
    stretch = new double[dimension * LANES];
    column = new double[size * LANES];
  }

  @Override
  public Rows rows() {
    return rows;
  }

  @Override
  public void apply(int batch) {
    double[] work = rows.work();
    double[] stiff = numbers[batch];
    if (stiff == null) {
      massInverse.multiply(work, rows.input(), rows.output());
    } else {
      toModes.multiply(work, rows.input(), rows.output());
      Simd.damp(work, rows.output(), eigenvalues, stiff);
      fromModes.multiply(work, rows.output(), rows.output());
    }
    cells.scaleByVolume(batch, work, rows.output(), size);
  }

  /** Each cell takes the coefficients at its first corner, and no notice of held nodes. */
  @Override
  public void renew(IntToDoubleFunction scaling, IntPredicate held) {
    for (int batch = 0; diffusion != null && batch < cells.batches(); batch++) {
      diffusion.load(batch);
      diffusion.column(batch, trial, 0, column, 0);
      for (int axis = 0; axis < dimension; axis++) {
        cells.copyStretch(batch, axis, stretch, axis * LANES);
      }
      double stiffest = 0;
      for (int lane = 0; lane < LANES; lane++) {
        double scale = scaling.applyAsDouble(trial.space().cornerNode(cells.cell(batch, lane), 0));
        double sum =
            lane < cells.cellsIn(batch)
                ? Math.max(
                    0, scale * scale * column[lane] / (cells.scale(batch, lane) * cornerStiffness))
                : 0;
        shareAmongAxes(lane, sum);
        stiffest = Math.max(stiffest, sum * eigenvalues[eigenvalues.length - 1]);
      }
      keep(batch, stiffest > NEGLIGIBLE);
    }
  }

  private void shareAmongAxes(int lane, double sum) {
    double squares = 0;
    for (int i = lane; i < stretch.length; i += LANES) {
      stretch[i] *= stretch[i];
      squares += stretch[i];
    }
    for (int i = lane; i < stretch.length; i += LANES) {
      stretch[i] *= sum / squares;
    }
  }

  private void keep(int batch, boolean matters) {
    double[] kept = numbers[batch];
    if (matters && kept != null) {
      System.arraycopy(stretch, 0, kept, 0, stretch.length);
    } else {
      numbers[batch] = matters ? stretch.clone() : null;
    }
  }
}
