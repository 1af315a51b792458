/** Bases and quadrature rules on a reference cell, and its map onto a cell of the mesh. */
@NullMarked
package org.pycno.solver.element;

import org.jspecify.annotations.NullMarked;
