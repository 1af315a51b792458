/** Linear maps that each cell applies to its own nodal values, with no quadrature. */
@NullMarked
package org.pycno.solver.cellwise;

import org.jspecify.annotations.NullMarked;
