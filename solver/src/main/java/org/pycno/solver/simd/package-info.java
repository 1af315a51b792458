/** Vector arithmetic on rows and on nodal values, one cell or one line to a SIMD lane. */
@NullMarked
package org.pycno.solver.simd;

import org.jspecify.annotations.NullMarked;
