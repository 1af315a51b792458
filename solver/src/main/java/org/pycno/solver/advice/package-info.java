/** Set-ups that are allowed but go wrong, and what to tell the user of them. */
@NullMarked
package org.pycno.solver.advice;

import org.jspecify.annotations.NullMarked;
