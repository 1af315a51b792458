/**
 * The binding to PETSc: nonlinear and Krylov iterations, sparse matrices and algebraic multigrid.
 * No pointer leaves this package.
 */
@NullMarked
package org.pycno.solver.petsc;

import org.jspecify.annotations.NullMarked;
