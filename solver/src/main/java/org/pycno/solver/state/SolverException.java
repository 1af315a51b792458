package org.pycno.solver.state;

/** The equations could not be solved. It is thrown on all ranks together. */
public final class SolverException extends RuntimeException {
  private static final long serialVersionUID = 1;

  public SolverException(String message) {
    super(message);
  }
}
