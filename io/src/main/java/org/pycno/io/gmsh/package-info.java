/**
 * Reads Gmsh meshes in formats 2.2 and 4.1, text or binary, as described in the chapter "Gmsh file
 * formats" of the Gmsh manual. {@link org.pycno.io.gmsh.GmshFile} is the way in. Files are
 * streamed, and memory grows with what a file holds, never with what its headers promise.
 */
@NullMarked
package org.pycno.io.gmsh;

import org.jspecify.annotations.NullMarked;
