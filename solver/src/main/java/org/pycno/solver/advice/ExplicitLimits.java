package org.pycno.solver.advice;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.pycno.partition.mesh.Box;
import org.pycno.partition.mesh.MeshSource;
import org.pycno.solver.boundary.BoundaryCondition;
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
    if (mesh instanceof Box box && !box.isSplit()) {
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
    if (physics.tracers().stream()
        .anyMatch(tracer -> tracer.diffusivity().constantValue().isEmpty())) {
      needs.add("a constant diffusivity for each scalar");
    }
    if (problem.walls().keySet().stream()
        .flatMap(name -> heldOn(name, problem))
        .anyMatch(SpaceTimeFunction::dependsOnTime)) {
      needs.add("boundary values that do not depend on time");
    }
    if (!problem.diagnostics().boundaries().isEmpty()) {
      needs.add("no diagnostics.boundaries, which come from an implicit scheme's residual");
    }
    return needs;
  }

  private static Stream<SpaceTimeFunction> heldOn(String boundary, Problem problem) {
    BoundaryCondition condition =
        BoundaryCondition.of(requireNonNull(problem.walls().get(boundary)));
    return Stream.concat(
        condition.velocity().stream(),
        problem.boundaryValues().getOrDefault(boundary, Map.of()).values().stream()
            .filter(value -> condition.holdsValues()));
  }
}
