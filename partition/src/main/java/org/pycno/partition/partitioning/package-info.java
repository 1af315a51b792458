/** Which cells go to which rank, and in what order. */
@NullMarked
package org.pycno.partition.partitioning;

import org.jspecify.annotations.NullMarked;
