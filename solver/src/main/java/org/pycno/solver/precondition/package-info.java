/**
 * Approximate inverses of the Jacobian: a cheap block preconditioner for small steps, a stronger
 * one that knows convection and diffusion, and a direct solver for small meshes.
 */
@NullMarked
package org.pycno.solver.precondition;

import org.jspecify.annotations.NullMarked;
