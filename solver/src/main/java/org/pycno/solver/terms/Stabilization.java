package org.pycno.solver.terms;

import org.pycno.solver.form.Expr;
import org.pycno.solver.model.ViscousFlux;
import org.pycno.solver.physics.ArtificialViscosity;
import org.pycno.solver.physics.BudgetLine;
import org.pycno.solver.physics.Changes;
import org.pycno.solver.physics.Changes.Quantity;
import org.pycno.solver.physics.EnergyRates;
import org.pycno.solver.physics.Flow;
import org.pycno.solver.physics.Force;
import org.pycno.solver.physics.Surroundings;
import org.pycno.solver.physics.Tendency;
import org.pycno.solver.physics.Term;

/**
 * An artificial viscosity, and an equal diffusivity. The latter always has the Guermond–Popov flux,
 * with which it cannot raise the kinetic energy.
 */
record Stabilization(ArtificialViscosity artificial, Weight weight) implements Term {
  @Override
  public void addTo(Tendency tendency, Flow flow, Surroundings around) {
    Expr rho = flow.rho();
    tendency.addStress(
        artificial.stress(flow),
        gradient -> rho.times(artificial.flux(gradient)),
        rho.times(artificial.nu()).times(artificial.thinnest()));
    flow.varying().forEach(c -> tendency.addDiffusion(c, gradient -> artificial.flux(c, gradient)));
    tendency.add(
        Force.viscousFlux(ViscousFlux.GUERMOND_POPOV, flow, artificial.flux(flow.gradRho())));
  }

  @Override
  public void addTo(EnergyRates budget, Flow flow, Surroundings around) {
    budget.add(BudgetLine.ARTIFICIAL_DISSIPATION, artificial.stress(flow).contract(flow.gradU()));
    budget.add(
        BudgetLine.DIFFUSION_WORK,
        weight.of(flow, c -> artificial.flux(c, c.gradient()).dot(weight.gravity())));
  }

  @Override
  public void addTo(Changes changes) {
    changes.add(
        "stabilization",
        Quantity.SQUARED_DENSITY,
        Quantity.KINETIC_ENERGY,
        Quantity.TOTAL_ENERGY,
        Quantity.ANGULAR_MOMENTUM);
  }
}
