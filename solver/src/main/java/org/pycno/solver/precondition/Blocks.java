package org.pycno.solver.precondition;

import org.pycno.solver.field.State;
import org.pycno.solver.form.FieldGroup;

/**
 * Approximate inverses of the Jacobian's diagonal blocks. Each sets the owned values of its update,
 * within what the boundaries allow, and may overwrite its residual. Every method is collective.
 */
interface Blocks {
  /** See {@link Preconditioner#prepare}. */
  void prepare();

  /** See {@link Preconditioner#renew}. */
  void renew();

  /** Inverts the block of every variable but the pressure, whose residual it keeps. */
  void solveAll(State residual, State update);

  void solveVelocity(FieldGroup residual, FieldGroup update);

  /** Inverts the Schur complement, and keeps the residual. */
  void solvePressure(FieldGroup residual, FieldGroup update);

  /** Frees what only one preconditioner needed. */
  default void release() {}
}
