/** Shows what Pycno finds on this machine, and explains what is missing or unusable. */
@NullMarked
package org.pycno.jobs.doctor;

import org.jspecify.annotations.NullMarked;
