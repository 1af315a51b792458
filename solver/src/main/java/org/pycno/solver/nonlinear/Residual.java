package org.pycno.solver.nonlinear;

import org.jspecify.annotations.Nullable;
import org.pycno.solver.constraint.Constraints;
import org.pycno.solver.domain.Domain;
import org.pycno.solver.field.State;
import org.pycno.solver.form.Fields;
import org.pycno.solver.form.Variation;
import org.pycno.solver.form.WeakForm;
import org.pycno.solver.kernel.Kernel;
import org.pycno.solver.kernel.Nodal;
import org.pycno.solver.physics.Equations;

/** A stage's equations on all ranks, within what the walls allow, and their Jacobian's action. */
final class Residual {
  private final Domain domain;
  private final Constraints constraints;
  private final Equations equations;
  private final State unknown;
  private final State direction;
  private final State result;
  private final Kernel kernel;
  private final WeakForm jacobianForm;
  private final @Nullable Fields volumeShares;
  private @Nullable Kernel jacobian;

  Residual(
      Domain domain,
      Constraints constraints,
      Equations equations,
      State unknown,
      State direction,
      State result) {
    this.domain = domain;
    this.constraints = constraints;
    this.equations = equations;
    this.unknown = unknown;
    this.direction = direction;
    this.result = result;
    WeakForm form = equations.form(result);
    kernel = domain.compile(form);
    // ρ̄ and λ are held fixed: they couple all cells, but too weakly to slow Newton's method.
    Variation variation = new Variation();
    for (int i = 0; i < unknown.fields().size(); i++) {
      variation.vary(unknown.fields().get(i), direction.fields().get(i));
    }
    jacobianForm = form.derivative(variation);
    volumeShares = constraints.mustBalance() ? volumeShares(domain) : null;
  }

  private static Fields volumeShares(Domain domain) {
    Fields shares = Fields.of(domain.basisIntegrals(domain.pressureSpace()));
    Nodal.scale(1 / domain.mesh().volume(), shares, shares);
    return shares;
  }

  WeakForm jacobianForm() {
    return jacobianForm;
  }

  /** Evaluates the equations at the unknown. Collective. */
  void evaluate() {
    unknown.updateGhosts();
    equations.begin(result);
    finish(kernel);
    if (volumeShares != null) {
      spreadNetFlux(volumeShares);
    }
  }

  /** Applies the Jacobian, at the unknown last evaluated, to the direction. Collective. */
  void applyJacobian() {
    if (jacobian == null) {
      jacobian = domain.compile(jacobianForm);
    }
    constraints.restrict(direction);
    direction.updateGhosts();
    result.clear();
    finish(jacobian);
  }

  private void finish(Kernel cells) {
    domain.stopwatch().time("residual", cells::evaluate);
    result.accumulateGhosts();
    constraints.restrict(result);
  }

  /**
   * Interpolating a balanced boundary velocity leaves a small net flux, which no pressure can
   * remove. It becomes a uniform divergence, so that the equations have a solution.
   */
  private void spreadNetFlux(Fields shares) {
    Fields continuity = Fields.of(result.pressure());
    Nodal.combine(
        1,
        continuity,
        -domain.communicator().sum(Nodal.sum(result.pressure())),
        shares,
        continuity);
  }
}
