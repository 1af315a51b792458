/** The fronts of a gravity current. */
@NullMarked
package org.pycno.solver.diagnostics.front;

import org.jspecify.annotations.NullMarked;
