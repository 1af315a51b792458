package org.pycno.solver.nonlinear;

import java.nio.DoubleBuffer;
import org.apache.logging.log4j.LogManager;
import org.apache.logging.log4j.Logger;
import org.pycno.solver.domain.Domain;
import org.pycno.solver.field.State;
import org.pycno.solver.petsc.Snes;
import org.pycno.solver.petsc.Snes.Verdict;
import org.pycno.solver.precondition.Preconditioner;

/**
 * One SNES method with one preconditioner. PETSc's unknown is the scaled correction to the first
 * guess, and the error is the size of the preconditioned residual.
 */
abstract class Iteration implements AutoCloseable {
  private static final Logger LOG = LogManager.getLogger();

  /** What all of a stage's methods work on. */
  record Shared(
      Domain domain,
      Residual equations,
      Scales scales,
      State guess,
      State unknown,
      State residual,
      State update) {}

  final Shared shared;
  final Preconditioner preconditioner;

  /** How often the present solve has applied the preconditioner. */
  int count;

  double error;
  private boolean converged;

  Iteration(Shared shared, Preconditioner preconditioner) {
    this.shared = shared;
    this.preconditioner = preconditioner;
  }

  abstract Snes snes();

  /** Solves, starting with the unknown at the guess, and says whether that worked. Collective. */
  final boolean solve() {
    shared.domain.stopwatch().time("preconditioner set-up", preconditioner::prepare);
    count = 0;
    converged = false;
    error = Double.NaN;
    snes().solve();
    return converged;
  }

  /** Sets the unknown to the guess plus a correction. */
  final void moveTo(DoubleBuffer correction) {
    shared.scales.unpackOnto(shared.guess, correction, shared.unknown);
  }

  final void precondition() {
    count++;
    shared.domain.stopwatch().time("preconditioner", preconditioner::apply);
  }

  /**
   * Finds the update from the residual, and with it the error. Only an exact residual can end the
   * solve, and its update is not wasted.
   */
  final void estimateError(boolean exact) {
    precondition();
    error = shared.scales.error(shared.update);
    LOG.trace("error {} after {} iterations", error, count);
    converged = exact && error < shared.scales.tolerance();
    if (converged) {
      shared.unknown.set(1, shared.unknown, -1, shared.update);
    }
  }

  final Verdict verdict(boolean hopeless) {
    return converged
        ? Verdict.CONVERGED
        : hopeless || !Double.isFinite(error) ? Verdict.GIVE_UP : Verdict.GO_ON;
  }

  @Override
  public final void close() {
    snes().close();
    preconditioner.close();
  }
}
