package org.pycno.solver.precondition;

import org.pycno.solver.constraint.Constraints;
import org.pycno.solver.domain.Domain;
import org.pycno.solver.field.State;
import org.pycno.solver.form.Fields;
import org.pycno.solver.form.WeakForm;
import org.pycno.solver.petsc.Petsc;
import org.pycno.solver.physics.Stage;
import org.pycno.solver.physics.Transport;

/** Makes a stage's preconditioners, and holds the storage and the mass blocks that they share. */
public final class Preconditioners implements AutoCloseable {
  /** Beyond these many unknowns, a factorisation takes minutes and gigabytes. */
  private static final long MOST_FACTORED_2D = 500_000;

  private static final long MOST_FACTORED_3D = 60_000;

  final Domain domain;
  final Stage stage;
  final Constraints constraints;
  final State residual;
  final State update;
  final Scratch scratch;

  /** Belongs to the block preconditioner that is being applied, and is free in between. */
  final Fields velocityChange;

  final MassBlocks mass;

  /** Collective. */
  public Preconditioners(Domain domain, Stage stage, Constraints constraints) {
    this.domain = domain;
    this.stage = stage;
    this.constraints = constraints;
    residual = domain.newState();
    update = domain.newState();
    scratch = new Scratch(domain);
    velocityChange = Fields.in(domain.velocitySpace(), domain.dimension());
    mass = new MassBlocks(domain, stage, constraints, scratch);
  }

  /** What each preconditioner reads, at the owned nodes. */
  public State residual() {
    return residual;
  }

  /** What each preconditioner writes, at the owned nodes. */
  public State update() {
    return update;
  }

  /** The cheap one, which sees only the time derivative and the constraint. */
  public Preconditioner mass() {
    return new BlockPreconditioner(this, mass, false);
  }

  /** The one for long steps and viscous flows on meshes of any size. */
  public Preconditioner stokes(Transport coefficients) {
    return new BlockPreconditioner(this, new StokesBlocks(this, coefficients), true);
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
    mass.close();
  }
}
