/** The equations, as an inertia and a tendency, and what a physical term may add to them. */
@NullMarked
package org.pycno.solver.physics;

import org.jspecify.annotations.NullMarked;
