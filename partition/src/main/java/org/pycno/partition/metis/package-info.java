/** The binding to METIS, which cuts a graph into balanced parts. */
@NullMarked
package org.pycno.partition.metis;

import org.jspecify.annotations.NullMarked;
