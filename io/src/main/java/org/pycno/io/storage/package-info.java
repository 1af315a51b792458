/** File operations that survive a crash, and that fail on all ranks or on none. */
@NullMarked
package org.pycno.io.storage;

import org.jspecify.annotations.NullMarked;
