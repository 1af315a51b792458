/** Starts the ranks of a run, passes signals on to them and sees that none is left behind. */
@NullMarked
package org.pycno.jobs.launch;

import org.jspecify.annotations.NullMarked;
