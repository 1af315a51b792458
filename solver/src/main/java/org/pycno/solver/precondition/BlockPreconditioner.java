package org.pycno.solver.precondition;

/**
 * Block elimination with approximate blocks: find what is transported and a tentative velocity,
 * then the pressure that removes its divergence, and last correct the velocity. The weaker
 * couplings, of the velocity to the density and of θ to the velocity, save no iterations.
 */
final class BlockPreconditioner implements Preconditioner {
  private final Preconditioners shared;
  private final Blocks blocks;
  private final PressureCorrection pressure;
  private final double accuracy;

  /** {@code accuracy} is the share of the divergence that the correction may leave. */
  BlockPreconditioner(Preconditioners shared, Blocks blocks, double accuracy) {
    this.shared = shared;
    this.blocks = blocks;
    this.accuracy = accuracy;
    pressure = new PressureCorrection(shared, blocks);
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
    blocks.solveAll(shared.residual, shared.update);
    pressure.correct(accuracy);
  }

  @Override
  public void close() {
    // The cell blocks are shared, and outlive this preconditioner.
    if (!blocks.equals(shared.cellBlocks())) {
      blocks.close();
    }
  }
}
