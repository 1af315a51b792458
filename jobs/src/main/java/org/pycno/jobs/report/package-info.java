/** The {@code report} command. The page itself is made by {@code org.pycno.io.report}. */
@NullMarked
package org.pycno.jobs.report;

import org.jspecify.annotations.NullMarked;
