package org.pycno.solver.precondition;

import org.pycno.solver.form.Fields;

/**
 * Approximate inverses of the Jacobian's diagonal blocks. Each sets the owned values of its second
 * argument and may spoil its first. Every method is collective.
 */
interface Blocks extends AutoCloseable {
  /** See {@link Preconditioner#prepare}. */
  void prepare();

  /** See {@link Preconditioner#renew}. */
  void renew();

  void solveDensity(Fields residual, Fields update);

  /** The update is one that the walls allow. */
  void solveVelocity(Fields residual, Fields update);

  /** Inverts the Schur complement, and keeps the residual. */
  void solvePressure(Fields residual, Fields update);

  @Override
  void close();
}
