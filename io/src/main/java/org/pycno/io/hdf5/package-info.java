/**
 * Writes one file from all ranks through the parallel HDF5 library, 1.10 or later. Files appear
 * whole or not at all, and a failure on one rank becomes the same clear error on every rank.
 * Reading is left to jhdf.
 */
@NullMarked
package org.pycno.io.hdf5;

import org.jspecify.annotations.NullMarked;
