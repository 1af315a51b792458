/**
 * What is to be solved: the physics, the discretisation, the walls and the time stepping, as plain
 * immutable descriptions. {@link org.pycno.solver.model.Problem} gathers them. Nothing here knows
 * of meshes, files or PETSc.
 */
@NullMarked
package org.pycno.solver.model;

import org.jspecify.annotations.NullMarked;
