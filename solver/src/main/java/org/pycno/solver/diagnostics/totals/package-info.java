/** Integrals and ranges of the fields over the domain. */
@NullMarked
package org.pycno.solver.diagnostics.totals;

import org.jspecify.annotations.NullMarked;
