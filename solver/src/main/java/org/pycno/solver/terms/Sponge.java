package org.pycno.solver.terms;

import org.pycno.solver.form.Expr;
import org.pycno.solver.form.Vector;
import org.pycno.solver.model.SpaceTimeFunction;
import org.pycno.solver.physics.BudgetLine;
import org.pycno.solver.physics.Carried;
import org.pycno.solver.physics.Changes;
import org.pycno.solver.physics.Changes.Quantity;
import org.pycno.solver.physics.EnergyRates;
import org.pycno.solver.physics.Flow;
import org.pycno.solver.physics.Force;
import org.pycno.solver.physics.Pace;
import org.pycno.solver.physics.Surroundings;
import org.pycno.solver.physics.Tendency;
import org.pycno.solver.physics.Term;

/** Relaxes the velocity and every carried field towards its initial value, at the rate σ. */
record Sponge(SpaceTimeFunction rate, Weight weight) implements Term {
  /** −σρ (u − u₀). */
  private Vector drag(Flow flow, Surroundings around) {
    return around
        .linearBetweenVertices(rate)
        .times(flow.rho())
        .times(around.initial().u().minus(flow.u()));
  }

  /** −σ (c − c₀). */
  private Expr gain(Carried c, Surroundings around) {
    return around
        .linearBetweenVertices(rate)
        .times(around.initial().carried(c.name()).value().minus(c.value()));
  }

  @Override
  public void addTo(Tendency tendency, Flow flow, Surroundings around) {
    tendency.add(Force.of(drag(flow, around)));
    flow.varying().forEach(c -> tendency.addSource(c, gain(c, around)));
  }

  @Override
  public void addTo(EnergyRates budget, Flow flow, Surroundings around) {
    Expr kinetic =
        drag(flow, around)
            .dot(flow.u())
            .plus(gain(flow.density(), around).times(flow.speedSquared()).times(0.5));
    budget.add(
        BudgetLine.SPONGE_WORK,
        kinetic.plus(weight.of(flow, c -> gain(c, around)).times(weight.potential())));
  }

  @Override
  public void addTo(Pace pace, Flow flow, Surroundings around) {
    pace.relax(around.linearBetweenVertices(rate));
  }

  @Override
  public void addTo(Changes changes) {
    changes.add("the sponge", Quantity.values());
  }
}
