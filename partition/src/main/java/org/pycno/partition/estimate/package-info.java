/** What each rank would hold, worked out without MPI and before a job is queued. */
@NullMarked
package org.pycno.partition.estimate;

import org.jspecify.annotations.NullMarked;
