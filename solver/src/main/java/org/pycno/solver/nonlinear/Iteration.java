package org.pycno.solver.nonlinear;

import java.nio.DoubleBuffer;
import org.apache.logging.log4j.LogManager;
import org.apache.logging.log4j.Logger;
import org.pycno.solver.domain.PhaseStopwatch;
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

  final Residual equations;
  final Scales scales;
  final PhaseStopwatch stopwatch;
  private final State guess;
  final Preconditioner preconditioner;

  /** How often the present solve has applied the preconditioner. */
  int count;

  double error;
  private boolean converged;

  Iteration(
      Residual equations,
      Scales scales,
      State guess,
      Preconditioner preconditioner,
      PhaseStopwatch stopwatch) {
    this.equations = equations;
    this.scales = scales;
    this.guess = guess;
    this.stopwatch = stopwatch;
    this.preconditioner = preconditioner;
  }

  abstract Snes snes();

  /** Solves, starting with the unknown at the guess, and says whether that worked. Collective. */
  final boolean solve() {
    stopwatch.time("preconditioner set-up", preconditioner::prepare);
    count = 0;
    converged = false;
    error = Double.NaN;
    snes().solve();
    return converged;
  }

  /** Sets the unknown to the guess plus a correction. */
  final void moveTo(DoubleBuffer correction) {
    scales.unpackOnto(guess, correction, equations.unknown());
  }

  final void precondition() {
    count++;
    stopwatch.time("preconditioner", preconditioner::apply);
  }

  /**
   * Finds the update from the residual, and with it the error. Only an exact residual can end the
   * solve, and its update is not wasted.
   */
  final void estimateError(boolean exact) {
    precondition();
    error = scales.error(equations.direction());
    LOG.trace("error {} after {} iterations", error, count);
    converged = exact && error < scales.tolerance();
    if (converged) {
      equations.unknown().set(1, equations.unknown(), -1, equations.direction());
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
