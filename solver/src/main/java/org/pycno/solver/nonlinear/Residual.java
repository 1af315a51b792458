package org.pycno.solver.nonlinear;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.pycno.solver.constraint.Constraints;
import org.pycno.solver.domain.Domain;
import org.pycno.solver.field.State;
import org.pycno.solver.form.Variation;
import org.pycno.solver.form.WeakForm;
import org.pycno.solver.kernel.Kernel;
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

  private final WeakForm roughForm;
  private final WeakForm roughJacobianForm;

  /** The kernels that only some solves need, compiled when they are first asked for. */
  private final Map<WeakForm, Kernel> kernels = new HashMap<>();

  /**
   * A remembered exact residual, and after {@link #calibrate} what the coarse rule missed of it.
   */
  private @Nullable State missed;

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
    // The coarse rule still integrates the mass matrices exactly.
    int roughDegree =
        2 * Math.max(domain.velocitySpace().degree(), domain.densitySpace().degree()) + 1;
    roughForm = form.roughly(roughDegree);

    // ρ̄ and λ are held fixed: they couple all cells, but too weakly to slow Newton's method.
    Variation variation = new Variation();
    for (int i = 0; i < unknown.fields().size(); i++) {
      variation.vary(unknown.fields().get(i), direction.fields().get(i));
    }
    jacobianForm = form.derivative(variation);
    roughJacobianForm = jacobianForm.roughly(roughDegree);
  }

  State unknown() {
    return unknown;
  }

  /** What the Jacobian is applied to, and where a preconditioner leaves its update. */
  State direction() {
    return direction;
  }

  State result() {
    return result;
  }

  /** See {@link Equations#deposition}. */
  double[] deposition() {
    return equations.deposition();
  }

  WeakForm jacobianForm() {
    return jacobianForm;
  }

  /** Brings the equations' domain-wide numbers up to date with the unknown. Collective. */
  void begin() {
    equations.update();
    equations.begin(result);
  }

  /** Evaluates the equations at the unknown. Collective. */
  void evaluate() {
    evaluate(kernel);
  }

  /** Keeps the result of {@link #evaluate} for {@link #calibrate}. */
  void remember() {
    missed().set(result);
  }

  private State missed() {
    if (missed == null) {
      missed = domain.newState();
    }
    return missed;
  }

  /**
   * Prepares {@link #evaluateRoughly}, while the unknown is that of the remembered residual. It
   * overwrites the result. Collective.
   */
  void calibrate() {
    evaluate(compiled(roughForm));
    missed().set(1, missed(), -1, result);
  }

  /**
   * Takes the change since {@link #calibrate} with a coarse rule, at about half the cost. The error
   * is a small share of that change. Collective.
   */
  void evaluateRoughly() {
    evaluate(compiled(roughForm));
    result.set(1, result, 1, missed());
  }

  private Kernel compiled(WeakForm form) {
    return kernels.computeIfAbsent(form, domain::compile);
  }

  private void evaluate(Kernel rule) {
    begin();
    finish(rule, unknown);
    constraints.spreadNetFlux(result.pressure());
  }

  /** Applies the Jacobian, at the unknown last evaluated, to the direction. Collective. */
  void applyJacobian(boolean exactly) {
    constraints.restrict(direction);
    result.clear();
    finish(compiled(exactly ? jacobianForm : roughJacobianForm), direction);
  }

  private void finish(Kernel cells, State input) {
    domain.stopwatch().time("residual", () -> cells.addTo(result, input));
    constraints.restrict(result);
  }
}
