package org.pycno.solver.physics;

import org.pycno.solver.form.Scalar;
import org.pycno.solver.form.Tensor;
import org.pycno.solver.form.Vector;
import org.pycno.solver.form.WeakForm;
import org.pycno.solver.state.State;

/**
 * The ρ-weighted L² projection of the anchor's velocity onto the discretely divergence-free fields.
 * It is a stage in which nothing acts but the pressure.
 */
public record Projection(Stage stage) implements Equations {
  @Override
  public WeakForm form(State residual) {
    State x = stage.unknown();
    Flow flow = Flow.of(x);
    Vector du = stage.derivative(x.velocity(), stage.anchor().velocity());
    WeakForm form =
        new WeakForm()
            .add(residual.density(), stage.derivative(x.density(), stage.anchor().density()))
            .add(
                residual.velocity(),
                flow.rho().times(du),
                Tensor.isotropic(du.size(), x.pressure().value().times(-1)))
            .add(residual.pressure(), flow.divU());
    return x.hasTheta()
        ? form.add(residual.theta(), x.theta().value().minus(flow.speedSquared()))
        : form;
  }

  @Override
  public Transport transport() {
    return new Transport(Scalar.ZERO, Scalar.ZERO);
  }

  @Override
  public void begin(State residual) {
    residual.clear();
  }
}
