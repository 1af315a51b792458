/**
 * Approximate inverses of the Jacobian: a cheap block preconditioner for small steps, a Stokes
 * solve for long steps and viscous flows, and a direct solver for small meshes.
 */
@NullMarked
package org.pycno.solver.precondition;

import org.jspecify.annotations.NullMarked;
