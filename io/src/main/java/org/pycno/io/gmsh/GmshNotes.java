package org.pycno.io.gmsh;

import java.util.List;
import java.util.Map;

/**
 * What a Gmsh file says besides its cells.
 *
 * @param groups the names of the facets' physical groups by number; one without is named by it
 * @param doubts what suggests that Gmsh did not save the mesh as its author meant
 * @param curved whether some elements have nodes besides their corners, which are ignored
 * @param declaresPeriodicity whether the file says that some of its faces match
 */
public record GmshNotes(
    int dimension,
    Map<Integer, String> groups,
    List<String> doubts,
    boolean curved,
    boolean declaresPeriodicity) {}
