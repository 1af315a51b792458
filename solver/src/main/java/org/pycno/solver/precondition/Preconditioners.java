package org.pycno.solver.precondition;

import org.pycno.solver.constraint.Constraints;
import org.pycno.solver.domain.Domain;
import org.pycno.solver.field.State;
import org.pycno.solver.form.Fields;
import org.pycno.solver.form.WeakForm;
import org.pycno.solver.petsc.Petsc;
import org.pycno.solver.physics.Stage;
import org.pycno.solver.physics.Transport;

/** Makes a stage's preconditioners, and holds the storage and the cheap blocks that they share. */
public final class Preconditioners implements AutoCloseable {
  /** Beyond these many unknowns, a factorisation takes minutes and gigabytes. */
  private static final long MOST_FACTORED_2D = 500_000;

  private static final long MOST_FACTORED_3D = 60_000;

  /** In tetrahedra flatter than this, one pass misjudges the pressure's effect too much. */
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
  final Fields velocityChange;

  final Transport transport;
  final Blocks cheap;

  /** Collective. */
  public Preconditioners(Domain domain, Stage stage, Constraints constraints, Transport transport) {
    this.transport = transport;
    this.domain = domain;
    this.stage = stage;
    this.constraints = constraints;
    residual = domain.newState();
    update = domain.newState();

    velocityChange = Fields.in(domain.velocitySpace(), domain.dimension());
    cheap = new CellBlocks(this, transport);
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
    boolean isFlat = domain.dimension() == 3 && domain.largestAspectRatio() > FLAT;
    return new BlockPreconditioner(
        this, cheap, isFlat ? FLAT_ACCURACY : PressureCorrection.ONE_PASS);
  }

  /** The one for long steps. After a close projection, convection is nearly skew-symmetric. */
  public Preconditioner projecting() {
    return new BlockPreconditioner(this, cheap, LONG_STEP_ACCURACY);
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
    return Petsc.has("mumps")
        && domain.unknowns() <= (domain.dimension() == 2 ? MOST_FACTORED_2D : MOST_FACTORED_3D);
  }

  @Override
  public void close() {
    cheap.close();
  }
}
