/**
 * The equations of Lundgren and Nazarov, J. Comput. Phys. (2024), as weak forms. Start with
 * FlowEquations.
 */
@NullMarked
package org.pycno.solver.physics;

import org.jspecify.annotations.NullMarked;
