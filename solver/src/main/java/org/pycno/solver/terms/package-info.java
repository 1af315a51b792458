/** The physical terms, one to a file. Terms lists those that a problem has. */
@NullMarked
package org.pycno.solver.terms;

import org.jspecify.annotations.NullMarked;
