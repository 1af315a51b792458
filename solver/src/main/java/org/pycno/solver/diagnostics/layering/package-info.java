/** How the weight is spread through the fluid: mixing, profiles and deposits. */
@NullMarked
package org.pycno.solver.diagnostics.layering;

import org.jspecify.annotations.NullMarked;
