/**
 * Finds and opens the native libraries, and refuses a set that was built against different MPIs.
 * Each library's functions are bound elsewhere, in the package that uses them.
 */
@NullMarked
package org.pycno.partition.nativelib;

import org.jspecify.annotations.NullMarked;
