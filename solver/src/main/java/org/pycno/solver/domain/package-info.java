/** What the equations are solved on: a rank's cells, with the spaces of the unknowns. */
@NullMarked
package org.pycno.solver.domain;

import org.jspecify.annotations.NullMarked;
