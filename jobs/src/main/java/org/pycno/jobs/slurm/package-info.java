/** Batch scripts that checkpoint before their time limit and continue by themselves. */
@NullMarked
package org.pycno.jobs.slurm;

import org.jspecify.annotations.NullMarked;
