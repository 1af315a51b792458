/** Takes the steps and chooses their length, whatever the scheme. */
@NullMarked
package org.pycno.solver.time;

import org.jspecify.annotations.NullMarked;
