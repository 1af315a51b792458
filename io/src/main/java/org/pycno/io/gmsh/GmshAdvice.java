package org.pycno.io.gmsh;

import java.util.List;
import org.pycno.io.text.Figures;
import org.pycno.io.text.Spelling;
import org.pycno.partition.mesh.SimplexMesh;
import org.pycno.partition.source.Flaw;

/** Says where a mesh is flawed, and what to do about it in Gmsh. */
public final class GmshAdvice {
  private static final String JOIN =
      "add 'Coherence;' to the .geo file, or BooleanFragments with OpenCASCADE";

  private GmshAdvice() {}

  public static List<String> about(SimplexMesh mesh) {
    return mesh.flaws().stream().map(flaw -> explain(flaw, mesh.dimension())).toList();
  }

  private static String explain(Flaw flaw, int dimension) {
    String parts = dimension == 2 ? "surfaces" : "volumes";
    String facets = Figures.count(flaw.count(), "facet") + ", such as " + flaw.where();
    return switch (flaw.kind()) {
      case PIECES ->
          "the mesh is in "
              + flaw.count()
              + " pieces that no fluid can pass between, such as those at "
              + flaw.where()
              + ". To join "
              + parts
              + " that touch, "
              + JOIN;
      case UNJOINED ->
          parts
              + " touch without being joined, which puts a wall of no thickness at "
              + facets
              + ". Unless that is meant, "
              + JOIN;
      case OVERLAP ->
          parts
              + " overlap, so that a wall runs through the fluid at "
              + facets
              + ". Merge them with BooleanUnion or BooleanFragments, or cut one out with BooleanDifference";
      case INTERIOR_FACETS ->
          "the group "
              + Spelling.quote(flaw.group())
              + " lies inside the fluid at "
              + facets
              + ". Its condition does not act there, and the flow passes through. To make a thin wall,"
              + " give it a thickness, or split the mesh along it with Plugin(Crack)";
    };
  }
}
