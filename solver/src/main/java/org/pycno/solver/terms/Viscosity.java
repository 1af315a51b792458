package org.pycno.solver.terms;

import org.pycno.solver.form.Expr;
import org.pycno.solver.form.Tensor;
import org.pycno.solver.model.Physics;
import org.pycno.solver.physics.BudgetLine;
import org.pycno.solver.physics.Changes;
import org.pycno.solver.physics.Changes.Quantity;
import org.pycno.solver.physics.EnergyRates;
import org.pycno.solver.physics.Flow;
import org.pycno.solver.physics.Surroundings;
import org.pycno.solver.physics.Tendency;
import org.pycno.solver.physics.Term;

/** The Newtonian stress μ (∇u + ∇uᵀ). */
public record Viscosity(Physics physics) implements Term {
  /** μ. */
  public Expr dynamic(Flow flow) {
    return Expr.of(physics.dynamicViscosity(), () -> 0)
        .plus(Expr.of(physics.kinematicViscosity(), () -> 0).times(flow.rho()));
  }

  public Tensor stress(Flow flow) {
    return flow.strain().times(dynamic(flow));
  }

  @Override
  public void addTo(Tendency tendency, Flow flow, Surroundings around) {
    Expr mu = dynamic(flow);
    tendency.addStress(stress(flow), mu::times, mu);
  }

  @Override
  public void addTo(EnergyRates budget, Flow flow, Surroundings around) {
    budget.add(BudgetLine.VISCOUS_DISSIPATION, stress(flow).contract(flow.gradU()));
  }

  @Override
  public void addTo(Changes changes) {
    changes.add("viscosity", Quantity.KINETIC_ENERGY, Quantity.TOTAL_ENERGY);
  }
}
