package org.pycno.solver.implicit;

import org.pycno.solver.constraint.Constraints;
import org.pycno.solver.field.State;
import org.pycno.solver.field.Variable;
import org.pycno.solver.form.Tensor;
import org.pycno.solver.form.Vector;
import org.pycno.solver.form.WeakForm;
import org.pycno.solver.physics.Equations;
import org.pycno.solver.physics.ExtendedDivergence;
import org.pycno.solver.physics.Flow;
import org.pycno.solver.physics.Stage;

/**
 * The ρ-weighted L² projection of the anchor's velocity onto the discretely divergence-free fields.
 * It is a stage in which nothing acts but the pressure.
 */
record Projection(Stage stage, Flow flow, Constraints constraints) implements Equations {
  @Override
  public WeakForm form(State residual) {
    State x = stage.unknown();

    Vector du = stage.rates().velocity();
    WeakForm form =
        new WeakForm()
            .add(
                residual.velocity(),
                flow.rho().times(du),
                Tensor.isotropic(du.size(), x.pressure().value().times(-1)))
            .add(residual.pressure(), flow.divU());
    for (Variable carried : x.variables().transported()) {
      form.add(residual.scalar(carried), stage.rates().carried().apply(carried));
    }
    x.theta()
        .ifPresent(
            theta ->
                form.add(residual.theta().orElseThrow(), theta.value().minus(flow.speedSquared())));
    return new ExtendedDivergence(constraints, flow)
        .extend(form, residual.velocity(), x.pressure().value());
  }

  @Override
  public double[] deposition() {
    return new double[stage.unknown().deposits().length];
  }

  @Override
  public void begin(State residual) {
    residual.clear();
  }

  @Override
  public void update() {}
}
