/** The canonical numbers of nodes, which no partition affects, and the rank that owns each. */
@NullMarked
package org.pycno.partition.numbering;

import org.jspecify.annotations.NullMarked;
