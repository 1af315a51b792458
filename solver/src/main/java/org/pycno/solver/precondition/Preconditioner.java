package org.pycno.solver.precondition;

/** An approximate inverse of a stage's Jacobian. Every method is collective. */
public interface Preconditioner extends AutoCloseable {
  /** Follows the stage's unknown and rate, as far as that is cheap or overdue. */
  void prepare();

  /** Rebuilds what {@link #prepare} lets go stale. */
  void renew();

  /**
   * Turns {@link Preconditioners#residual}, which it overwrites, into {@link
   * Preconditioners#update}.
   */
  void apply();

  @Override
  void close();
}
