package org.pycno.solver.precondition;

import org.pycno.solver.domain.Domain;
import org.pycno.solver.field.State;

/**
 * Block elimination with approximate blocks: find what is transported and a tentative velocity,
 * then the pressure that removes its divergence, and last correct the velocity. The weaker
 * couplings, of the velocity to the density and of θ to the velocity, save no iterations.
 */
final class BlockPreconditioner implements Preconditioner {
  private final State residual;
  private final State update;
  private final Blocks blocks;
  private final PressureCorrection pressure;
  private final double accuracy;

  /** {@code accuracy} is the share of the divergence that the correction may leave. */
  BlockPreconditioner(Domain domain, State residual, State update, Blocks blocks, double accuracy) {
    this.residual = residual;
    this.update = update;
    this.blocks = blocks;
    this.accuracy = accuracy;
    pressure = new PressureCorrection(domain, residual, update, blocks);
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
    blocks.solveAll(residual, update);
    pressure.correct(accuracy);
  }

  @Override
  public void close() {
    blocks.release();
  }
}
