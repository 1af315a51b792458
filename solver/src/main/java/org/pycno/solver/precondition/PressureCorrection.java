package org.pycno.solver.precondition;

import org.pycno.solver.domain.Domain;
import org.pycno.solver.field.State;
import org.pycno.solver.form.Expr;
import org.pycno.solver.form.Field;
import org.pycno.solver.form.FieldGroup;
import org.pycno.solver.form.Vector;
import org.pycno.solver.form.WeakForm;
import org.pycno.solver.kernel.Kernel;
import org.pycno.solver.simd.Nodal;

/**
 * Finds the pressure update that gives the tentative velocity update the divergence it should have,
 * and corrects the velocity: in one pass, or by conjugate gradients on the Schur complement.
 */
final class PressureCorrection {
  /** In place of an accuracy, asks for a single pass, which takes no reductions. */
  static final double ONE_PASS = 1;

  private static final int MOST_PASSES = 60;

  private final Domain domain;
  private final Blocks blocks;
  private final FieldGroup defect;
  private final FieldGroup pressure;
  private final FieldGroup velocity;
  private final FieldGroup force;
  private final FieldGroup response;
  private final FieldGroup direction;
  private final FieldGroup image;
  private final Kernel divergenceOfVelocity;
  private final Kernel divergenceOfResponse;
  private final Kernel gradient;

  PressureCorrection(Domain domain, State residual, State update, Blocks blocks) {
    this.blocks = blocks;
    this.domain = domain;
    defect = FieldGroup.of(residual.pressure());
    pressure = FieldGroup.of(update.pressure());
    velocity = update.velocity();
    force = residual.velocity();
    response = FieldGroup.in(domain.velocitySpace(), domain.dimension());
    direction = FieldGroup.in(domain.pressureSpace(), 1);
    image = FieldGroup.in(domain.pressureSpace(), 1);
    divergenceOfVelocity = domain.compile(convergence(velocity.value()));
    divergenceOfResponse = domain.compile(convergence(response.value()));
    Field p = direction.get(0);
    WeakForm push = new WeakForm().add(force, p.gradient());
    push.on(domain.openings()).add(force, p.value().times(-1).times(Vector.normal(force.count())));
    gradient = domain.compile(push);
  }

  /** −(div v, q), integrated by parts so that it needs no derivatives of the velocity. */
  private WeakForm convergence(Vector v) {
    WeakForm form = new WeakForm().add(image.get(0), Expr.ZERO, v);
    form.on(domain.openings()).add(image.get(0), v.dot(Vector.normal(v.size())).times(-1));
    return form;
  }

  /** {@code accuracy} is the share of the defect that may be left. Collective. */
  void correct(double accuracy) {
    if (accuracy == ONE_PASS) {
      correctOnce();
    } else {
      correctClosely(accuracy);
    }
  }

  private void correctOnce() {
    measureDefect();
    precondition(direction);
    respond();
    Nodal.copy(direction, pressure);
    Nodal.combine(1, velocity, -1, response, velocity);
  }

  private void correctClosely(double accuracy) {
    measureDefect();
    if (domain.variables().pressureLevelIsFree()) {
      // Round-off leaves a net flux that no pressure can remove, and the iteration would chase it.
      Nodal.removeMean(defect.get(0));
    }
    pressure.clear();
    direction.clear();
    double first = 0;
    double previous = Double.POSITIVE_INFINITY;
    for (int pass = 0; pass < MOST_PASSES; pass++) {
      precondition(image);
      double product = dot(defect, image);
      first = pass == 0 ? product : first;
      if (!(product > accuracy * accuracy * first)) {
        return;
      }
      Nodal.combine(1, image, product / previous, direction, direction);
      respond();
      takeDivergence(response, divergenceOfResponse);
      double length = product / dot(direction, image);
      Nodal.combine(1, pressure, length, direction, pressure);
      Nodal.combine(1, velocity, -length, response, velocity);
      Nodal.combine(1, defect, -length, image, defect);
      previous = product;
    }
  }

  private void measureDefect() {
    takeDivergence(velocity, divergenceOfVelocity);
    Nodal.combine(1, defect, 1, image, defect);
  }

  private void takeDivergence(FieldGroup vector, Kernel divergence) {
    divergence.apply(vector, image);
  }

  private void precondition(FieldGroup result) {
    domain.stopwatch().time("pressure", () -> blocks.solvePressure(defect, result));
  }

  /** The velocity that the direction's gradient drives. */
  private void respond() {
    gradient.apply(direction, force);
    blocks.solveVelocity(force, response);
  }

  private double dot(FieldGroup x, FieldGroup y) {
    return domain.communicator().sum(Nodal.dot(x, y));
  }
}
