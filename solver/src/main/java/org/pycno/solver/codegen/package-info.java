/**
 * Writes vector loops as bytecode at start-up: the pointwise arithmetic of a form, and small matrix
 * products.
 */
@NullMarked
package org.pycno.solver.codegen;

import org.jspecify.annotations.NullMarked;
