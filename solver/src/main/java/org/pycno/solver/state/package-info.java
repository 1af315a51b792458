/** What a caller of the solver meets: the saving and restoring of a state, and a failed solve. */
@NullMarked
package org.pycno.solver.state;

import org.jspecify.annotations.NullMarked;
