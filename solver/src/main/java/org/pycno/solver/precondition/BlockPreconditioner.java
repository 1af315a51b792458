package org.pycno.solver.precondition;

import static org.pycno.solver.state.State.DENSITY;
import static org.pycno.solver.state.State.THETA;

import org.pycno.solver.form.Field;
import org.pycno.solver.form.Fields;
import org.pycno.solver.kernel.Interpolation;
import org.pycno.solver.kernel.Nodal;
import org.pycno.solver.physics.Stage;
import org.pycno.solver.state.Domain;
import org.pycno.solver.state.State;
import org.pycno.solver.state.Walls;

/**
 * Block elimination with approximate blocks: find the density, then a tentative velocity, then the
 * pressure that removes its divergence; correct the velocity, and last find θ.
 */
final class BlockPreconditioner implements Preconditioner {
  private final Domain domain;
  private final Walls walls;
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
    walls = shared.walls;
    stage = shared.stage;
    mass = shared.mass;
    residual = shared.residual;
    update = shared.update;
    correction = shared.scratch.as(domain.velocitySpace(), domain.dimension());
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
    blocks.solveDensity(residual.block(DENSITY), update.block(DENSITY));
    blocks.solveVelocity(residual.velocity(), update.velocity());
    subtractMomentumOfDensityChange();
    pressureCorrection.run();
    if (update.hasTheta()) {
      mass.solveMass(residual.block(THETA), update.block(THETA));
      addChangeOfSpeedSquared();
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
    walls.constrain(update.velocity());
  }

  /** θ follows |u|², which changes by 2 u·δu. */
  private void addChangeOfSpeedSquared() {
    Field change = correction.get(0);
    Nodal.contract(stage.unknown().velocity(), update.velocity(), change);
    change.updateGhosts();
    toDensityNodes.apply(change.nodal(), residual.theta().nodal());
    Nodal.combine(1, update.block(THETA), 2, residual.block(THETA), update.block(THETA));
  }

  @Override
  public void close() {
    // The mass blocks are shared, and outlive this preconditioner.
    if (!blocks.equals(mass)) {
      blocks.close();
    }
  }
}
