/**
 * A small language for weak forms. Equations are written once, as expressions in fields and their
 * gradients; the kernel package turns them into vector code, and their derivatives follow from the
 * same expressions.
 */
@NullMarked
package org.pycno.solver.form;

import org.jspecify.annotations.NullMarked;
