/** The reference simplex: quadrature rules and Lagrange bases. Nothing here knows of a mesh. */
@NullMarked
package org.pycno.solver.element;

import org.jspecify.annotations.NullMarked;
