package org.pycno.solver.terms;

import org.pycno.solver.form.Expr;
import org.pycno.solver.form.Vector;
import org.pycno.solver.model.Tracer;
import org.pycno.solver.physics.BudgetLine;
import org.pycno.solver.physics.Changes;
import org.pycno.solver.physics.Changes.Quantity;
import org.pycno.solver.physics.EnergyRates;
import org.pycno.solver.physics.Flow;
import org.pycno.solver.physics.Surroundings;
import org.pycno.solver.physics.Tendency;
import org.pycno.solver.physics.Term;

/** The diffusive flux κ∇c of one scalar. */
record ScalarDiffusion(Tracer scalar, Weight weight) implements Term {
  private Vector flux(Vector gradient) {
    return Expr.of(scalar.diffusivity(), () -> 0).times(gradient);
  }

  @Override
  public void addTo(Tendency tendency, Flow flow, Surroundings around) {
    tendency.addDiffusion(flow.carried(scalar.name()), this::flux);
  }

  @Override
  public void addTo(EnergyRates budget, Flow flow, Surroundings around) {
    budget.add(
        BudgetLine.DIFFUSION_WORK,
        flux(flow.carried(scalar.name()).gradient())
            .dot(weight.gravity())
            .times(weight.factor(scalar.name())));
  }

  @Override
  public void addTo(Changes changes) {
    if (weight.factor(scalar.name()) != 0 && !weight.gravity().isZero()) {
      changes.add("the scalars' diffusion", Quantity.TOTAL_ENERGY);
    }
  }
}
