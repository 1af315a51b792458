package org.pycno.solver.terms;

import java.util.Collection;
import java.util.Map;
import org.pycno.solver.field.Variables;
import org.pycno.solver.model.Problem;
import org.pycno.solver.model.SpaceTimeFunction;
import org.pycno.solver.model.Wall;
import org.pycno.solver.physics.Changes;
import org.pycno.solver.physics.Changes.Quantity;
import org.pycno.solver.physics.Term;

/**
 * What the boundaries change by holding the velocity and the values. They do that as constraints,
 * and add nothing to the weak form.
 */
record Walls(Problem problem) implements Term {
  @Override
  public void addTo(Changes changes) {
    changes.add("walls", Quantity.MOMENTUM);
    if (problem.walls().values().stream().anyMatch(Wall.Moving.class::isInstance)) {
      changes.add(OpenBoundary.THROUGH_FLOW, Quantity.MASS, Quantity.SQUARED_DENSITY);
      changes.add("moving walls", Quantity.KINETIC_ENERGY, Quantity.TOTAL_ENERGY);
    }
    Collection<Map<String, SpaceTimeFunction>> given = problem.boundaryValues().values();
    if (given.stream().anyMatch(values -> values.containsKey(Variables.DENSITY))) {
      changes.add("the density given on a boundary", Quantity.MASS, Quantity.SQUARED_DENSITY);
    }
    if (problem.physics().gravityMagnitude() > 0
        && given.stream().anyMatch(values -> !values.isEmpty())) {
      changes.add("the values given on a boundary", Quantity.TOTAL_ENERGY);
    }
  }
}
