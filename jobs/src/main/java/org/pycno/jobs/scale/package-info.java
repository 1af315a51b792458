/** Strong and weak scaling studies: the same short run on several rank counts, compared. */
@NullMarked
package org.pycno.jobs.scale;

import org.jspecify.annotations.NullMarked;
