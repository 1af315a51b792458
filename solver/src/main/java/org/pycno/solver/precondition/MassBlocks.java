package org.pycno.solver.precondition;

import java.util.Arrays;
import org.pycno.partition.mesh.NodeSpace;
import org.pycno.solver.form.Field;
import org.pycno.solver.form.Fields;
import org.pycno.solver.kernel.Interpolation;
import org.pycno.solver.kernel.Nodal;
import org.pycno.solver.physics.Stage;
import org.pycno.solver.state.Domain;
import org.pycno.solver.state.State;
import org.pycno.solver.state.Walls;

/** The blocks as they are for a small step, when the time derivative outweighs everything else. */
final class MassBlocks implements Blocks {
  private static final int STEPS = 2;

  /** Keeps the scaling finite where the density undershoots, as a share of the local largest. */
  private static final double LEAST_DENSITY = 1e-4;

  private final Stage stage;
  private final MassInverse densityMass;
  private final MassInverse velocityMass;
  private final PressureCycle pressure;
  private final Field scaling;
  private final Interpolation toVelocityNodes;

  /** The spares are scratch that only this constructor spoils. */
  MassBlocks(
      Domain domain,
      Stage stage,
      Walls walls,
      Scratch first,
      Scratch second,
      Scratch spare,
      State alsoSpare) {
    this.stage = stage;
    NodeSpace scalar = domain.densitySpace();
    NodeSpace vector = domain.velocitySpace();
    int d = domain.dimension();
    densityMass =
        new MassInverse(
            domain,
            free -> {},
            first.as(scalar, 1),
            second.as(scalar, 1),
            spare.as(scalar, 1),
            Fields.of(alsoSpare.density()));
    velocityMass =
        new MassInverse(
            domain,
            walls::constrain,
            first.as(vector, d),
            second.as(vector, d),
            spare.as(vector, d),
            alsoSpare.velocity());
    pressure = new PressureCycle(domain, stage.unknown().density(), walls, first, second);
    scaling = Field.in(vector);
    toVelocityNodes = new Interpolation(scalar, vector);
  }

  @Override
  public void prepare() {
    toVelocityNodes.apply(stage.unknown().density().nodal(), scaling.nodal());
    double[] values = scaling.values();
    double least = LEAST_DENSITY * Arrays.stream(values).max().orElse(0);
    double rate = stage.rate();
    for (int node = 0; node < values.length; node++) {
      values[node] = 1 / Math.sqrt(rate * Math.max(Math.abs(values[node]), least));
    }
    pressure.prepare();
  }

  @Override
  public void renew() {
    prepare();
  }

  /** (rate × ρ)^(−½) at the velocity nodes. */
  double[] scaling() {
    return scaling.values();
  }

  /** Inverts the density space's mass matrix. */
  void solveMass(Fields residual, Fields update) {
    densityMass.solve(STEPS, residual, update);
  }

  @Override
  public void solveDensity(Fields residual, Fields update) {
    solveMass(residual, update);
    Nodal.scale(1 / stage.rate(), update, update);
  }

  @Override
  public void solveVelocity(Fields residual, Fields update) {
    solveVelocity(STEPS, residual, update);
  }

  void solveVelocity(int steps, Fields residual, Fields update) {
    Nodal.multiply(scaling(), residual, residual);
    velocityMass.solve(steps, residual, update);
    Nodal.multiply(scaling(), update, update);
  }

  @Override
  public void solvePressure(Fields residual, Fields update) {
    pressure.apply(residual, update);
    Nodal.scale(stage.rate(), update, update);
  }

  @Override
  public void close() {
    pressure.close();
  }
}
