/** The fields at points, at nodes and over time. */
@NullMarked
package org.pycno.solver.diagnostics.sampling;

import org.jspecify.annotations.NullMarked;
