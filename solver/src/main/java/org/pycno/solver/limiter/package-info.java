/** Keeps a transported field within its bounds, without changing its total. */
@NullMarked
package org.pycno.solver.limiter;

import org.jspecify.annotations.NullMarked;
