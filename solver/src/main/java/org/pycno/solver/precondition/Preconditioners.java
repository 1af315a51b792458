package org.pycno.solver.precondition;

import org.jspecify.annotations.Nullable;
import org.pycno.solver.constraint.Constraints;
import org.pycno.solver.domain.Domain;
import org.pycno.solver.field.State;
import org.pycno.solver.form.FieldGroup;
import org.pycno.solver.form.WeakForm;
import org.pycno.solver.petsc.Petsc;
import org.pycno.solver.physics.Stage;
import org.pycno.solver.physics.Transport;

/** Makes a stage's preconditioners, and holds the storage and the cheap blocks that they share. */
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

  final Domain domain;
  final Stage stage;
  final Constraints constraints;
  final State residual;
  final State update;

  /** Belongs to the block preconditioner that is being applied, and is free in between. */
  final FieldGroup velocityChange;

  final Transport transport;
  private final boolean explicit;
  private @Nullable Blocks cellBlocks;
  private @Nullable BoxInverse boxInverse;

  /** {@code explicit} says that the equations to solve have nothing but inertia and pressure. */
  public Preconditioners(
      Domain domain, Stage stage, Constraints constraints, Transport transport, boolean explicit) {
    this.explicit = explicit;
    this.transport = transport;
    this.domain = domain;
    this.stage = stage;
    this.constraints = constraints;
    residual = domain.newState();
    update = domain.newState();

    velocityChange = FieldGroup.in(domain.velocitySpace(), domain.dimension());
  }

  /** They are made when first needed, and shared. Collective. */
  Blocks cellBlocks() {
    if (cellBlocks == null) {
      cellBlocks = new CellBlocks(this, transport);
    }
    return cellBlocks;
  }

  /** The one for an explicit scheme, which is exact. Collective. */
  public BoxInverse boxInverse() {
    if (boxInverse == null) {
      boxInverse = new BoxInverse(this);
    }
    return boxInverse;
  }

  /** What each preconditioner reads, at the owned nodes. */
  public State residual() {
    return residual;
  }

  /** What each preconditioner writes, at the owned nodes. */
  public State update() {
    return update;
  }

  /** The cheap one, which sees everything but convection, one cell at a time. */
  public Preconditioner cheap() {
    if (explicit) {
      return boxInverse();
    }
    boolean isFlat = domain.largestAspectRatio() > FLAT;
    return new BlockPreconditioner(
        this, cellBlocks(), isFlat ? FLAT_ACCURACY : PressureCorrection.ONE_PASS);
  }

  /** The one for long steps. After a close projection, convection is nearly skew-symmetric. */
  public Preconditioner projecting() {
    return new BlockPreconditioner(this, cellBlocks(), LONG_STEP_ACCURACY);
  }

  /** The one for very viscous flows on meshes of any size. */
  public Preconditioner stokes() {
    return new BlockPreconditioner(this, new StokesBlocks(this, transport), STOKES_ACCURACY);
  }

  /** The factored Jacobian. {@code jacobian} takes {@link #update} to {@link #residual}. */
  public Preconditioner direct(WeakForm jacobian) {
    return new DirectSolver(this, jacobian);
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
