/** Crank–Nicolson and BDF, which solve nonlinear equations at each stage. */
@NullMarked
package org.pycno.solver.implicit;

import org.jspecify.annotations.NullMarked;
