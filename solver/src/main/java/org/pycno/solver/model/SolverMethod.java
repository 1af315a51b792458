package org.pycno.solver.model;

/** How the nonlinear equations of a step are solved. */
public enum SolverMethod {
  /** Starts with the cheapest method and moves to a stronger one when it struggles. */
  AUTO,
  /** Anderson acceleration of the block preconditioner. */
  ANDERSON,
  /** Newton–Krylov with a matrix-free Jacobian. */
  NEWTON,
  /** Newton's method with a factorised Jacobian, for small meshes. */
  DIRECT,
  /** Newton–Krylov preconditioned by a Stokes solve, for long steps on large meshes. */
  STOKES
}
