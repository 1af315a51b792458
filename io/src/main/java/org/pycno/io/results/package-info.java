/**
 * The output folder of a run: its layout and lock, the writers of snapshots, integrals and the
 * summary, and {@link org.pycno.io.results.Results}, which reads them back.
 */
@NullMarked
package org.pycno.io.results;

import org.jspecify.annotations.NullMarked;
