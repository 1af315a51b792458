/**
 * Reads case files. {@link org.pycno.io.casefile.CaseFile} turns TOML and {@code --set} overrides
 * into a {@link org.pycno.io.casefile.Case}, or reports every mistake at once with its place.
 *
 * <p>The text becomes a tree of values that remember where they were written. One class per part of
 * the case reads that tree and fills the defaults into it, and the tree is then written back as the
 * case as run. To add a key, list it in {@code Schema} and read it where its section is read.
 */
@NullMarked
package org.pycno.io.casefile;

import org.jspecify.annotations.NullMarked;
