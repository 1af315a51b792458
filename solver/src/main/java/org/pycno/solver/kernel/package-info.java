/**
 * Evaluates weak forms on a rank's cells, one cell to a SIMD lane: gather, interpolate to the
 * quadrature points, apply the pointwise physics, integrate, scatter.
 */
@NullMarked
package org.pycno.solver.kernel;

import org.jspecify.annotations.NullMarked;
