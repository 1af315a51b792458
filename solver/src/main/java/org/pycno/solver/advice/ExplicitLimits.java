package org.pycno.solver.advice;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.pycno.partition.cell.Brick;
import org.pycno.partition.mesh.Box;
import org.pycno.partition.mesh.MeshSource;
import org.pycno.solver.boundary.Boundaries;
import org.pycno.solver.model.Physics;
import org.pycno.solver.model.Problem;
import org.pycno.solver.model.SpaceTimeFunction;

/** What the explicit scheme cannot be combined with. */
public final class ExplicitLimits {
  /** The projection holds a full matrix of this many rows for each axis. */
  private static final int MOST_NODES_ALONG = 1200;

  private ExplicitLimits() {}

  /** What a problem's time scheme needs and does not have; nothing unless it is explicit. */
  public static List<String> unmet(MeshSource mesh, Problem problem) {
    List<String> needs = new ArrayList<>();
    if (!problem.time().scheme().isExplicit()) {
      return needs;
    }
    if (mesh instanceof Box box && box.referenceCell() instanceof Brick) {
      int most = MOST_NODES_ALONG / problem.discretization().degrees().velocity();
      if (Arrays.stream(box.cells()).anyMatch(cells -> cells < 2 || cells > most)) {
        needs.add("2 to " + most + " mesh.cells along each axis");
      }
    } else {
      needs.add("a box with mesh.split = \"none\"");
    }
    if (problem.uniformDensity().isEmpty()) {
      needs.add("a uniform initial.density, and a formulation that keeps it so");
    }
    if (problem.discretization().stabilization() > 0) {
      needs.add("discretization.stabilization = false");
    }
    Physics physics = problem.physics();
    if (Stream.of(physics.kinematicViscosity(), physics.dynamicViscosity())
        .anyMatch(f -> f.constantValue().isEmpty())) {
      needs.add("a constant viscosity");
    }
    if (Boundaries.of(mesh.boundaryNames(), problem.walls()).conditions().stream()
        .flatMap(condition -> condition.velocity().stream())
        .anyMatch(SpaceTimeFunction::dependsOnTime)) {
      needs.add("boundary values that do not depend on time");
    }
    return needs;
  }
}
