/**
 * The solver's face: a Simulation advances a Problem on a distributed Mesh, and a Footprint says
 * beforehand what that will cost. The solver reads and writes no files.
 */
@NullMarked
package org.pycno.solver;

import org.jspecify.annotations.NullMarked;
