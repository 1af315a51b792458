/**
 * Text as people save and type it: encodings, letter case, near misses in spelling, look-alike
 * characters and durations. Every reader of user input goes through this package.
 */
@NullMarked
package org.pycno.io.text;

import org.jspecify.annotations.NullMarked;
