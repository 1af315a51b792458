/**
 * The {@code run} command. {@link org.pycno.jobs.run.Run} takes the steps and shows each state to a
 * list of observers, which write the results and report progress. To add an output, write a {@code
 * RunObserver} and put it in that list.
 */
@NullMarked
package org.pycno.jobs.run;

import org.jspecify.annotations.NullMarked;
