package org.pycno.solver.boundary;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.pycno.partition.mesh.MeshSource;
import org.pycno.solver.model.Problem;
import org.pycno.solver.model.Wall;

/** The conditions on a mesh, in the order of its boundary names. */
public record Boundaries(List<BoundaryCondition> conditions) {
  /** Also finds out which way fluid crosses each boundary during the run, where that matters. */
  public static Boundaries of(MeshSource mesh, Problem problem) {
    List<String> names = mesh.boundaryNames();
    Boundaries plain = of(names, problem.walls());
    List<BoundaryCondition> conditions = new ArrayList<>(plain.conditions);
    for (int boundary = 0; boundary < names.size(); boundary++) {
      if (plain.get(boundary).hold() == BoundaryCondition.Hold.PRESCRIBED
          && !problem.boundaryValues().getOrDefault(names.get(boundary), Map.of()).isEmpty()) {
        conditions.set(boundary, NetInflow.survey(mesh, plain, boundary, problem.time().end()));
      }
    }
    return new Boundaries(List.copyOf(conditions));
  }

  /** For questions about the velocity alone. */
  public static Boundaries of(List<String> names, Map<String, Wall> walls) {
    return new Boundaries(
        names.stream()
            .map(name -> BoundaryCondition.of(requireNonNull(walls.get(name), name)))
            .toList());
  }

  /** Whether the equations leave a constant in the pressure free. This is the one place to ask. */
  public static boolean leavePressureLevelFree(Collection<Wall> walls) {
    return walls.stream()
        .map(BoundaryCondition::of)
        .noneMatch(BoundaryCondition::fixesPressureLevel);
  }

  public BoundaryCondition get(int boundary) {
    return conditions.get(boundary);
  }

  /** Of boundaries that meet or overlap, the first of those whose condition wins. */
  public int governing(List<Integer> boundaries) {
    return Collections.max(boundaries, Comparator.comparing(boundary -> get(boundary).hold()));
  }

  public boolean prescribeVelocity() {
    return conditions.stream()
        .anyMatch(condition -> condition.hold() == BoundaryCondition.Hold.PRESCRIBED);
  }
}
