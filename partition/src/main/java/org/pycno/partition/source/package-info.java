/**
 * What a whole mesh is made of, before it is partitioned: the grid of a box, or the tables of an
 * unstructured mesh, with their checks.
 */
@NullMarked
package org.pycno.partition.source;

import org.jspecify.annotations.NullMarked;
