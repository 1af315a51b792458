/**
 * Solves a stage with PETSc's SNES: Anderson acceleration while that is quick, and Newton-Krylov
 * with a stronger preconditioner when it is not.
 */
@NullMarked
package org.pycno.solver.nonlinear;

import org.jspecify.annotations.NullMarked;
