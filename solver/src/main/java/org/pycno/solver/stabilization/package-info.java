/**
 * The optional artificial viscosity for under-resolved flow. This package decides how much there is
 * and where; FlowEquations applies it.
 */
@NullMarked
package org.pycno.solver.stabilization;

import org.jspecify.annotations.NullMarked;
