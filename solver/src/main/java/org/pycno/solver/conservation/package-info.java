/** The conservation theorems: what a problem's discretisation keeps, and what changes the rest. */
@NullMarked
package org.pycno.solver.conservation;

import org.jspecify.annotations.NullMarked;
