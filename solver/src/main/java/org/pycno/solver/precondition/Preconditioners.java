package org.pycno.solver.precondition;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.pycno.solver.box.BoxProjection;
import org.pycno.solver.constraint.Constraints;
import org.pycno.solver.domain.Domain;
import org.pycno.solver.field.State;
import org.pycno.solver.form.WeakForm;
import org.pycno.solver.petsc.Petsc;
import org.pycno.solver.physics.Stage;
import org.pycno.solver.physics.Transport;

/**
 * Makes a stage's preconditioners. It owns the residual that each reads, the update that each
 * writes, and the cell blocks.
 */
public final class Preconditioners implements AutoCloseable {
  /** Beyond these many unknowns, a factorisation takes minutes and gigabytes. */
  private static final long MOST_FACTORED_2D = 500_000;

  private static final long MOST_FACTORED_3D = 60_000;

  /** In cells flatter than this, one pass misjudges the pressure's effect too much. */
  private static final double FLAT = 5;

  /** The shares of the divergence that may be left in flat cells, at long steps, and by Stokes. */
  private static final double FLAT_ACCURACY = 0.3;

  private static final double LONG_STEP_ACCURACY = 0.1;
  private static final double STOKES_ACCURACY = 0.03;

  /**
   * The box makes more exchanges than the cell blocks, so among many ranks it needs many cells on
   * each.
   */
  private static final int FEW_RANKS = 16;

  private static final int MANY_CELLS = 500;

  private final Domain domain;
  private final Stage stage;
  private final Constraints constraints;
  private final Transport transport;
  private final State residual;
  private final State update;
  private @Nullable CellBlocks cellBlocks;

  public Preconditioners(Domain domain, Stage stage, Constraints constraints, Transport transport) {
    this.domain = domain;
    this.stage = stage;
    this.constraints = constraints;
    this.transport = transport;
    residual = domain.newState();
    update = domain.newState();
  }

  /** They are made when first needed. Collective. */
  private CellBlocks cellBlocks() {
    if (cellBlocks == null) {
      cellBlocks = new CellBlocks(domain, stage, constraints, transport, update);
    }
    return cellBlocks;
  }

  /** What each preconditioner reads, at the owned nodes. */
  public State residual() {
    return residual;
  }

  /** What each preconditioner writes, at the owned nodes. */
  public State update() {
    return update;
  }

  /** The cheapest one, where the mesh allows it. */
  public Optional<BoxPreconditioner> box() {
    return suitsBox()
        ? Optional.of(
            new BoxPreconditioner(domain, stage, constraints, transport, residual, update))
        : Optional.empty();
  }

  private boolean suitsBox() {
    int ranks = domain.communicator().size();
    return BoxProjection.unmet(domain.mesh().source()).isEmpty()
        && (ranks <= FEW_RANKS || domain.mesh().globalCellCount() >= (long) MANY_CELLS * ranks);
  }

  /** The cheap one, which sees everything but convection, one cell at a time. */
  public Preconditioner cheap() {
    return eliminating(
        cellBlocks(),
        domain.largestAspectRatio() > FLAT ? FLAT_ACCURACY : PressureCorrection.ONE_PASS);
  }

  /** The one for long steps. After a close projection, convection is nearly skew-symmetric. */
  public Preconditioner projecting() {
    return eliminating(cellBlocks(), LONG_STEP_ACCURACY);
  }

  /** The one for very viscous flows on meshes of any size. */
  public Preconditioner stokes() {
    return eliminating(
        new StokesBlocks(domain, stage, constraints, transport, update, cellBlocks()),
        STOKES_ACCURACY);
  }

  private Preconditioner eliminating(Blocks blocks, double accuracy) {
    return new BlockPreconditioner(domain, residual, update, blocks, accuracy);
  }

  /** The factored Jacobian. {@code jacobian} takes {@link #update} to {@link #residual}. */
  public Preconditioner direct(WeakForm jacobian) {
    return new DirectSolver(domain, stage, constraints, residual, update, jacobian);
  }

  /** Whether the problem is small enough for {@link #direct} to be the better of the strong two. */
  public boolean canFactor() {
    return Petsc.has("mumps") && isSmallEnoughToFactor(domain.unknowns(), domain.dimension());
  }

  /** Whether a factorisation would be quick enough to turn to unasked. */
  public static boolean isSmallEnoughToFactor(long unknowns, int dimension) {
    return unknowns <= (dimension == 2 ? MOST_FACTORED_2D : MOST_FACTORED_3D);
  }

  @Override
  public void close() {
    if (cellBlocks != null) {
      cellBlocks.close();
    }
  }
}
