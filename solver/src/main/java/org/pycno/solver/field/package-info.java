/**
 * What the equations are solved for. Variables lists a problem's unknown fields, and everything
 * else loops over that list.
 */
@NullMarked
package org.pycno.solver.field;

import org.jspecify.annotations.NullMarked;
