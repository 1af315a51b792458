package org.pycno.solver.terms;

import org.pycno.solver.form.Expr;
import org.pycno.solver.form.Vector;
import org.pycno.solver.model.Physics;
import org.pycno.solver.model.ViscousFlux;
import org.pycno.solver.physics.BudgetLine;
import org.pycno.solver.physics.Changes;
import org.pycno.solver.physics.Changes.Quantity;
import org.pycno.solver.physics.EnergyRates;
import org.pycno.solver.physics.Flow;
import org.pycno.solver.physics.Force;
import org.pycno.solver.physics.Surroundings;
import org.pycno.solver.physics.Tendency;
import org.pycno.solver.physics.Term;

/** The diffusive flux of mass, j = κ∇ρ, and the flux of momentum that goes with it. */
record MassDiffusion(Physics physics, Weight weight) implements Term {
  private Vector flux(Vector gradient) {
    return Expr.of(physics.diffusivity(), () -> 0).times(gradient);
  }

  private Force force(Flow flow) {
    return Force.viscousFlux(physics.viscousFlux(), flow, flux(flow.gradRho()));
  }

  @Override
  public void addTo(Tendency tendency, Flow flow, Surroundings around) {
    tendency.addDiffusion(flow.density(), this::flux);
    tendency.add(force(flow));
  }

  /** Diffusing mass does the work (j·∇u, u), which the Guermond–Popov flux cancels. */
  @Override
  public void addTo(EnergyRates budget, Flow flow, Surroundings around) {
    Vector j = flux(flow.gradRho());
    budget.add(BudgetLine.DIFFUSION_WORK, j.dot(weight.gravity()));
    budget.add(
        BudgetLine.FLUX_WORK, force(flow).power(flow).plus(flow.u().dot(flow.gradU().times(j))));
  }

  @Override
  public void addTo(Changes changes) {
    ViscousFlux a = physics.viscousFlux();
    changes.add("diffusion", Quantity.SQUARED_DENSITY);
    if (!equal(a.a1() + a.a2(), a.a3()) || !equal(a.a5() - a.a4() / 2, 0.5)) {
      changes.add(
          a.equals(ViscousFlux.KAZHIKHOV_SMAGULOV)
              ? "diffusion (may add energy unless kappa < 2 mu/(rho_max - rho_min))"
              : "diffusion (may add energy with this viscous flux)",
          Quantity.KINETIC_ENERGY,
          Quantity.TOTAL_ENERGY);
    } else if (physics.gravityMagnitude() > 0) {
      changes.add("diffusion", Quantity.TOTAL_ENERGY);
    }
    if (!equal(a.a1(), a.a3()) || !equal(a.a4(), a.a5())) {
      changes.add("the viscous flux", Quantity.MOMENTUM, Quantity.ANGULAR_MOMENTUM);
    } else if (!equal(a.a2(), a.a4())) {
      changes.add("the viscous flux", Quantity.ANGULAR_MOMENTUM);
    }
  }

  private static boolean equal(double a, double b) {
    return Math.abs(a - b) < 1e-14;
  }
}
