/** What the boundary conditions hold fixed, node by node. */
@NullMarked
package org.pycno.solver.constraint;

import org.jspecify.annotations.NullMarked;
