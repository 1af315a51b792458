/**
 * Turns output folders into one self-contained HTML page. {@link org.pycno.io.report.Report} lists
 * the sections; a chart for a new column is one more line in {@code Histories}.
 */
@NullMarked
package org.pycno.io.report;

import org.jspecify.annotations.NullMarked;
