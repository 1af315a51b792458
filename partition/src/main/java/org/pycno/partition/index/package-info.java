/** Tables and ranges of integers, from which meshes and their partitions are built. */
@NullMarked
package org.pycno.partition.index;

import org.jspecify.annotations.NullMarked;
