package org.pycno.solver.precondition;

import org.pycno.solver.constraint.Constraint;
import org.pycno.solver.domain.Domain;
import org.pycno.solver.field.State;
import org.pycno.solver.field.Variable;
import org.pycno.solver.form.Field;
import org.pycno.solver.form.Fields;
import org.pycno.solver.kernel.Interpolation;
import org.pycno.solver.kernel.Nodal;
import org.pycno.solver.physics.Stage;

/**
 * Block elimination with approximate blocks: find what is transported, then a tentative velocity,
 * then the pressure that removes its divergence; correct the velocity, and last find θ.
 */
final class BlockPreconditioner implements Preconditioner {
  private final Domain domain;
  private final Constraint walls;
  private final Stage stage;
  private final MassBlocks mass;
  private final Blocks blocks;
  private final State residual;
  private final State update;
  private final Fields correction;
  private final Runnable pressureCorrection;
  private final Interpolation toVelocityNodes;
  private final Interpolation toDensityNodes;

  /** {@code close} asks for the divergence to be removed closely, not in a single pass. */
  BlockPreconditioner(Preconditioners shared, Blocks blocks, boolean close) {
    this.blocks = blocks;
    domain = shared.domain;
    walls = shared.constraints.velocity();
    stage = shared.stage;
    mass = shared.mass;
    residual = shared.residual;
    update = shared.update;
    correction = shared.velocityChange;
    PressureCorrection pressure = new PressureCorrection(shared, blocks);
    pressureCorrection = close ? pressure::correctClosely : pressure::correctOnce;
    toVelocityNodes = new Interpolation(domain.densitySpace(), domain.velocitySpace());
    toDensityNodes = new Interpolation(domain.velocitySpace(), domain.densitySpace());
  }

  @Override
  public void prepare() {
    blocks.prepare();
  }

  @Override
  public void renew() {
    blocks.renew();
  }

  @Override
  public void apply() {
    for (Variable carried : domain.variables().transported()) {
      blocks.solveTransported(carried, residual.of(carried), update.of(carried));
    }
    blocks.solveVelocity(residual.velocity(), update.velocity());
    subtractMomentumOfDensityChange();
    pressureCorrection.run();
    for (Variable auxiliary : domain.variables().with(Variable.Role.AUXILIARY)) {
      mass.solveMass(auxiliary, residual.of(auxiliary), update.of(auxiliary));
      if (auxiliary.scale() == Variable.Scale.SPEED_SQUARED) {
        addChangeOfSpeedSquared(residual.of(auxiliary), update.of(auxiliary));
      }
    }
  }

  /** The momentum equation's s u Dρ takes s u δρ / ρ from the velocity. */
  private void subtractMomentumOfDensityChange() {
    double factor = domain.discretization().form().s() * stage.rate();
    if (factor == 0) {
      return;
    }
    update.density().updateGhosts();
    toVelocityNodes.apply(update.density().nodal(), correction.get(0).nodal());
    Fields share = Fields.of(correction.get(0));
    // Twice, for 1 / (rate ρ): an array of its own would cost memory that the largest runs lack.
    Nodal.multiply(mass.scaling(), share, share);
    Nodal.multiply(mass.scaling(), share, share);
    Nodal.multiply(share.values(), stage.unknown().velocity(), residual.velocity());
    Nodal.combine(1, update.velocity(), -factor, residual.velocity(), update.velocity());
    walls.restrict(update.velocity());
  }

  /** θ follows |u|², which changes by 2 u·δu. Its residual has been used, and is overwritten. */
  private void addChangeOfSpeedSquared(Fields usedResidual, Fields theta) {
    Field change = correction.get(0);
    Nodal.contract(stage.unknown().velocity(), update.velocity(), change);
    change.updateGhosts();
    toDensityNodes.apply(change.nodal(), usedResidual.get(0).nodal());
    Nodal.combine(1, theta, 2, usedResidual, theta);
  }

  @Override
  public void close() {
    // The mass blocks are shared, and outlive this preconditioner.
    if (!blocks.equals(mass)) {
      blocks.close();
    }
  }
}
