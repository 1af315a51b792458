/** The Runge–Kutta scheme, which needs only the tendency and a projection. */
@NullMarked
package org.pycno.solver.explicit;

import org.jspecify.annotations.NullMarked;
