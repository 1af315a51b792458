package org.pycno.io.casefile;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pycno.partition.mesh.MeshSource;
import org.pycno.solver.model.Problem;
import org.tomlj.Toml;
import org.tomlj.TomlTable;

/**
 * A validated case.
 *
 * @param resolvedToml a case file for the same run, with overrides and defaults filled in and any
 *     mesh file named by its absolute path
 * @param warnings what is allowed but may not be meant, each with its place
 * @param meshFile the Gmsh file, unless the mesh is generated
 * @param namesFormulation whether the case chose its formulation, and did not just take the default
 */
public record Case(
    String name,
    MeshSource mesh,
    Problem problem,
    OutputPlan output,
    String resolvedToml,
    List<String> warnings,
    @Nullable Path meshFile,
    boolean namesFormulation) {

  public Case {
    warnings = List.copyOf(warnings);
  }

  /** A case that chose its formulation. */
  public Case(
      String name,
      MeshSource mesh,
      Problem problem,
      OutputPlan output,
      String resolvedToml,
      List<String> warnings,
      @Nullable Path meshFile) {
    this(name, mesh, problem, output, resolvedToml, warnings, meshFile, true);
  }

  /**
   * Returns the case as a stored run is to continue it. A case that names no formulation takes the
   * one in the stored case, with its degree of the density, whatever the default is now.
   */
  public Case continuing(String storedToml) {
    TomlTable stored = Toml.parse(storedToml);
    TomlTable own = Toml.parse(resolvedToml);
    String key = "discretization.formulation";
    if (namesFormulation
        || !(stored.get(key) instanceof String chosen)
        || chosen.equals(own.get(key))) {
      return this;
    }
    String degree = "discretization.degree.density";
    boolean isDefaultDegree =
        problem.discretization().degrees().density()
            == problem.discretization().degrees().pressure();
    List<String> overrides = new ArrayList<>(List.of(key + "=" + chosen));
    if (isDefaultDegree && stored.get(degree) instanceof Long value) {
      overrides.add(degree + "=" + value);
    }
    return CaseFile.parse(name, resolvedToml, Path.of(""), overrides);
  }
}
