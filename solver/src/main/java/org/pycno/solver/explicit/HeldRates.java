package org.pycno.solver.explicit;

import org.pycno.solver.constraint.Constraints;
import org.pycno.solver.domain.Domain;
import org.pycno.solver.field.State;
import org.pycno.solver.field.Variable;
import org.pycno.solver.form.Expr;
import org.pycno.solver.form.WeakForm;
import org.pycno.solver.kernel.Kernel;
import org.pycno.solver.simd.Nodal;

/**
 * How fast the values that the boundaries hold are changing. Within a step they follow the parabola
 * through its start, middle and end. Simpson's rule integrates its slope exactly, so a step ends on
 * the given values even across a jump.
 */
final class HeldRates {
  private final Constraints constraints;

  /** Zero wherever nothing is held. */
  private final State rates;

  private final Kernel inertia;

  /** Collective. */
  HeldRates(Domain domain, Constraints constraints, State residual, Expr uniformDensity) {
    this.constraints = constraints;
    rates = domain.newState();
    WeakForm form =
        new WeakForm()
            .add(residual.velocity(), uniformDensity.times(rates.velocity().value()))
            .add(residual.pressure(), rates.velocity().gradient().trace());
    domain
        .variables()
        .transported()
        .forEach(c -> form.add(residual.scalar(c), rates.scalar(c).value()));
    inertia = domain.compile(form);
  }

  /**
   * Takes the rates at a time within a step, and adds this rank's part of their inertia and
   * divergence to the residual.
   */
  void move(double start, double step, double time) {
    double x = (time - start) / step;
    rates.clear();
    constraints.addHeld(rates, start, (4 * x - 3) / step);
    constraints.addHeld(rates, start + step / 2, (4 - 8 * x) / step);
    constraints.addHeld(rates, start + step, (4 * x - 1) / step);
    inertia.evaluate();
  }

  /** Adds the rates of one kind of variable to others. */
  void addTo(State others, Variable.Held kind) {
    for (Variable variable : others.variables().all()) {
      if (variable.held() == kind) {
        Nodal.combine(1, others.of(variable), 1, rates.of(variable), others.of(variable));
      }
    }
  }
}
