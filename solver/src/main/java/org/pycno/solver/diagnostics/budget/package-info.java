/** What crosses the boundaries, and where the energy goes. */
@NullMarked
package org.pycno.solver.diagnostics.budget;

import org.jspecify.annotations.NullMarked;
