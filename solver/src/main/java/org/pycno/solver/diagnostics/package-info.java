/**
 * What is measured after each step. Each Diagnostic adds columns to the row of integrals, and all
 * of them share one reduction.
 */
@NullMarked
package org.pycno.solver.diagnostics;

import org.jspecify.annotations.NullMarked;
