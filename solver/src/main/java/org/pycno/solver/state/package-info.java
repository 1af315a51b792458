/**
 * What the equations are solved on and for: the discrete domain, the unknowns, and the walls that
 * constrain them.
 */
@NullMarked
package org.pycno.solver.state;

import org.jspecify.annotations.NullMarked;
