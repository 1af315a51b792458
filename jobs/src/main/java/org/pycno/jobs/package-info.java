/** The command line: the list of commands, and how their failures become exit codes. */
@NullMarked
package org.pycno.jobs;

import org.jspecify.annotations.NullMarked;
