/** The shapes of cells. Whatever depends on a shape asks a ReferenceCell. */
@NullMarked
package org.pycno.partition.cell;

import org.jspecify.annotations.NullMarked;
