package org.pycno.solver.precondition;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.pycno.partition.mesh.NodeSpace;
import org.pycno.solver.constraint.Constraint;
import org.pycno.solver.constraint.VelocityConstraint;
import org.pycno.solver.domain.Domain;
import org.pycno.solver.field.Variable;
import org.pycno.solver.form.Fields;
import org.pycno.solver.form.Scalar;
import org.pycno.solver.form.WeakForm;
import org.pycno.solver.kernel.Kernel;
import org.pycno.solver.kernel.Nodal;
import org.pycno.solver.physics.Transport;

/**
 * The blocks of the unsteady Stokes problem, inverted closely. Matrices are assembled only where
 * diffusion matters, and the Schur complement is that of Cahouet and Chabard (1988).
 *
 * <p>Convection is left to the Krylov method on purpose. The conservative forms couple the
 * velocity's components as strongly as they convect them, so scalar convection blocks mislead it.
 * What it needs is an accurate projection, after which convection is nearly skew-symmetric.
 */
final class StokesBlocks implements Blocks {
  private static final int MASS_STEPS = 3;
  private static final double TOLERATED_RATE_CHANGE = 0.3;

  private final Preconditioners shared;
  private final VelocityConstraint walls;
  private final Map<Variable, DiffusionMatrix> transported = new LinkedHashMap<>();
  private final List<DiffusionMatrix> velocity = new ArrayList<>();
  private final Fields divergence;
  private final Fields stress;
  private final MassInverse pressureMass;
  private final Kernel viscosity;
  private double assembledRate;

  StokesBlocks(Preconditioners shared, Transport transport) {
    this.shared = shared;
    Domain domain = shared.domain;
    Scalar rate = shared.stage.rateAtPoint();
    walls = shared.constraints.velocity();
    for (Variable carried : domain.variables().transported()) {
      if (DiffusionMatrix.isNeeded(domain, rate, transport::diffusion)) {
        transported.put(
            carried,
            new DiffusionMatrix(
                domain,
                "density_",
                shared.update.scalar(carried),
                rate,
                transport::diffusion,
                node -> false));
      }
    }
    Scalar inertia = rate.times(shared.stage.unknown().density().value());
    if (DiffusionMatrix.isNeeded(domain, inertia, transport::friction)) {
      for (int i = 0; i < domain.dimension(); i++) {
        int axis = i;
        velocity.add(
            new DiffusionMatrix(
                domain,
                "velocity_",
                shared.update.velocity().get(axis),
                inertia,
                transport::friction,
                node -> walls.holds(node, axis)));
      }
    }
    NodeSpace space = domain.pressureSpace();
    divergence = Fields.in(space, 1);
    stress = Fields.in(space, 1);
    pressureMass = new MassInverse(domain, stress, Constraint.NONE, shared.scratch);
    viscosity =
        domain.compile(
            new WeakForm()
                .add(stress.get(0), transport.leastViscosity().times(divergence.get(0).value())));
  }

  @Override
  public void prepare() {
    shared.mass.prepare();
    if (Math.abs(assembledRate / shared.stage.rate() - 1) > TOLERATED_RATE_CHANGE) {
      renew();
    }
  }

  @Override
  public void renew() {
    assembledRate = shared.stage.rate();
    transported.values().forEach(DiffusionMatrix::assemble);
    velocity.forEach(DiffusionMatrix::assemble);
  }

  @Override
  public void solveTransported(Variable variable, Fields residual, Fields update) {
    DiffusionMatrix matrix = transported.get(variable);
    if (matrix == null) {
      shared.mass.solveTransported(variable, residual, update);
    } else {
      matrix.solve(residual.get(0), update.get(0));
    }
  }

  @Override
  public void solveVelocity(Fields residual, Fields update) {
    if (velocity.isEmpty()) {
      shared.mass.solveVelocity(MASS_STEPS, residual, update);
      return;
    }
    walls.restrict(residual);
    for (int axis = 0; axis < velocity.size(); axis++) {
      velocity.get(axis).solve(residual.get(axis), update.get(axis));
    }
    walls.restrict(update);
  }

  /** Adds μ times the divergence that is to be removed. */
  @Override
  public void solvePressure(Fields residual, Fields update) {
    shared.mass.solvePressure(residual, update);
    if (!velocity.isEmpty()) {
      pressureMass.solve(MASS_STEPS, residual, divergence);
      divergence.updateGhosts();
      stress.clear();
      viscosity.evaluate();
      stress.accumulateGhosts();
      pressureMass.solve(MASS_STEPS, stress, divergence);
      Nodal.combine(1, update, 1, divergence, update);
    }
  }

  @Override
  public void close() {
    transported.values().forEach(DiffusionMatrix::close);
    velocity.forEach(DiffusionMatrix::close);
  }
}
