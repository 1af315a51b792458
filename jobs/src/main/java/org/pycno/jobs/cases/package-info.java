/**
 * Cases on the command line: the CASE argument with its overrides, the bundled cases, the {@code
 * cases} and {@code check} commands, and the test that a run fits its machines.
 */
@NullMarked
package org.pycno.jobs.cases;

import org.jspecify.annotations.NullMarked;
