/**
 * Charts as SVG text and fields as PNG pictures. Nothing here touches AWT, so it works on a compute
 * node with no display and no fonts; the viewer draws the text.
 */
@NullMarked
package org.pycno.io.plot;

import org.jspecify.annotations.NullMarked;
