/**
 * What a diagnostic is, and the names of its columns and datasets. The packages below hold the
 * diagnostics, and solver.Integrals lists them.
 */
@NullMarked
package org.pycno.solver.diagnostics;

import org.jspecify.annotations.NullMarked;
