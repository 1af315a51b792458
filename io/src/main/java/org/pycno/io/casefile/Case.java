package org.pycno.io.casefile;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pycno.partition.mesh.MeshSource;
import org.pycno.solver.model.Problem;

/**
 * A validated case.
 *
 * @param resolvedToml a case file for the same run, with overrides and defaults filled in and any
 *     mesh file named by its absolute path
 * @param warnings what is allowed but may not be meant, each with its place
 * @param meshFile the Gmsh file, unless the mesh is generated
 */
public record Case(
    String name,
    MeshSource mesh,
    Problem problem,
    OutputPlan output,
    String resolvedToml,
    List<String> warnings,
    @Nullable Path meshFile) {

  public Case {
    warnings = List.copyOf(warnings);
  }
}
