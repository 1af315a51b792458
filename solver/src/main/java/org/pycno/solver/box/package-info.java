/** Exact inverses on a box of bricks, which follow from the matrices of its axes. */
@NullMarked
package org.pycno.solver.box;

import org.jspecify.annotations.NullMarked;
