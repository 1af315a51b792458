/**
 * Reads a field on a grid from a user's HDF5 or NetCDF-4 file, by the CF conventions for packing,
 * missing values and coordinates. {@link org.pycno.io.gridded.GridFile} reads it, and {@link
 * org.pycno.io.gridded.GriddedField} evaluates it. Nothing here needs a native library.
 */
@NullMarked
package org.pycno.io.gridded;

import org.jspecify.annotations.NullMarked;
