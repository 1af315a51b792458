/**
 * Time stepping: Crank-Nicolson and variable-step BDF, the prediction of each stage, and the choice
 * of the step.
 */
@NullMarked
package org.pycno.solver.time;

import org.jspecify.annotations.NullMarked;
