/**
 * The lowest layer: MPI, meshes and their nodes. This package itself holds the two failures that
 * every layer reports without a stack trace.
 */
@NullMarked
package org.pycno.partition;

import org.jspecify.annotations.NullMarked;
