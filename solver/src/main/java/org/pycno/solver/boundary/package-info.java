/** The boundary conditions: what each kind constrains, and what it adds to the weak form. */
@NullMarked
package org.pycno.solver.boundary;

import org.jspecify.annotations.NullMarked;
