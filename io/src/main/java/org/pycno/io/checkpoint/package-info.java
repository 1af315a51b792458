/**
 * Saves a run so that it can continue on any number of ranks. Fields are stored in the canonical
 * node order with checksums, and the two newest checkpoints are kept.
 */
@NullMarked
package org.pycno.io.checkpoint;

import org.jspecify.annotations.NullMarked;
