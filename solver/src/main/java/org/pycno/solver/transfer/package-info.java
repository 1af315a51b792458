/** Evaluates fields at arbitrary points, and with that carries a state from one mesh to another. */
@NullMarked
package org.pycno.solver.transfer;

import org.jspecify.annotations.NullMarked;
