package org.pycno.solver.terms;

import java.util.List;
import org.pycno.solver.form.Vector;
import org.pycno.solver.model.SpaceTimeFunction;
import org.pycno.solver.physics.BudgetLine;
import org.pycno.solver.physics.Changes;
import org.pycno.solver.physics.Changes.Quantity;
import org.pycno.solver.physics.EnergyRates;
import org.pycno.solver.physics.Flow;
import org.pycno.solver.physics.Surroundings;
import org.pycno.solver.physics.Tendency;
import org.pycno.solver.physics.Term;

/** The user's force f, for each unit of volume. */
record BodyForce(List<SpaceTimeFunction> components) implements Term {
  private Vector force(Surroundings around) {
    return Vector.of(components.size(), i -> around.now(components.get(i)));
  }

  @Override
  public void addTo(Tendency tendency, Flow flow, Surroundings around) {
    tendency.addGiven(force(around));
  }

  @Override
  public void addTo(EnergyRates budget, Flow flow, Surroundings around) {
    budget.add(BudgetLine.FORCE_WORK, force(around).dot(flow.u()));
  }

  @Override
  public void addTo(Changes changes) {
    changes.add(
        "the force",
        Quantity.KINETIC_ENERGY,
        Quantity.TOTAL_ENERGY,
        Quantity.MOMENTUM,
        Quantity.ANGULAR_MOMENTUM);
  }
}
