/** Shows that a run survives being killed at any moment, by doing just that to a small case. */
@NullMarked
package org.pycno.jobs.resilience;

import org.jspecify.annotations.NullMarked;
