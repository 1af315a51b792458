package org.pycno.solver.nonlinear;

import static org.pycno.solver.state.State.DENSITY;
import static org.pycno.solver.state.State.PRESSURE;
import static org.pycno.solver.state.State.VELOCITY;

import java.nio.DoubleBuffer;
import org.pycno.solver.form.Fields;
import org.pycno.solver.kernel.Nodal;
import org.pycno.solver.physics.Stage;
import org.pycno.solver.state.Domain;
import org.pycno.solver.state.State;

/**
 * The sizes of a stage's unknowns and equations. PETSc sees both divided by them, so that its norms
 * mean the same in any units, and the error is measured against them.
 */
final class Scales {
  /** Round-off in a velocity update, in units of the last place of what the forces could do. */
  private static final double ROUND_OFF = 16 * Math.ulp(1.0);

  /** The pressure is weighed as if it varied over this many nodes. */
  private static final double PRESSURE_LENGTH = 20;

  /** An error in θ matters this much less than one in |u|². */
  private static final double THETA_SIZE = 10;

  /** Places in {@link #sums}, after those of the unknown's blocks. */
  private static final int DENSITY_UPDATE = 3;

  private static final int VELOCITY_UPDATE = 4;

  private final Domain domain;
  private final Stage stage;
  private final double gravity;
  private final double tolerance;
  private final double[] unknowns = new double[4];
  private final double[] equations = new double[4];
  private final double[] sums = new double[5];

  Scales(Domain domain, Stage stage, double gravity, double tolerance) {
    this.domain = domain;
    this.stage = stage;
    this.gravity = gravity;
    this.tolerance = tolerance;
  }

  double tolerance() {
    return tolerance;
  }

  /** For each block of a state. */
  double[] ofUnknowns() {
    return unknowns;
  }

  /** For each block of a residual. */
  double[] ofEquations() {
    return equations;
  }

  /** Takes the sizes from the stage's unknown. Collective. */
  void measure() {
    sum(stage.unknown());
    double h = domain.nodeSpacing();
    double rho = rootMeanSquare(DENSITY, DENSITY);
    double u = Math.max(rootMeanSquare(VELOCITY, VELOCITY), gravity / stage.rate());
    if (!(u > 0)) {
      u = 0.01 * h * stage.rate();
    }
    unknowns[DENSITY] = rho;
    unknowns[VELOCITY] = u;
    unknowns[PRESSURE] = stage.rate() * rho * u * h * PRESSURE_LENGTH;
    unknowns[State.THETA] = THETA_SIZE * u * u;
    double volume = Math.pow(h, domain.dimension());
    equations[DENSITY] = volume * stage.rate() * rho;
    equations[VELOCITY] = volume * stage.rate() * rho * u;
    equations[PRESSURE] = volume * u / h;
    equations[State.THETA] = volume * unknowns[State.THETA];
  }

  /**
   * The size of an update to density or velocity, whichever is larger relative to its field. A
   * fluid at rest has only round-off for a velocity, so that much always counts as small enough.
   * Collective.
   */
  double error(State update) {
    sum(update);
    double rho = rootMeanSquare(DENSITY, DENSITY);
    double acceleration =
        gravity + rootMeanSquare(PRESSURE, PRESSURE) / (rho * domain.nodeSpacing());
    double u =
        rootMeanSquare(VELOCITY, VELOCITY) + ROUND_OFF * acceleration / stage.rate() / tolerance;
    double du = rootMeanSquare(VELOCITY_UPDATE, VELOCITY);
    return Math.max(
        rootMeanSquare(DENSITY_UPDATE, DENSITY) / rho, du == 0 ? 0 : du / Math.max(u, du));
  }

  private void sum(State update) {
    State x = stage.unknown();
    for (int block : new int[] {DENSITY, VELOCITY, PRESSURE}) {
      sums[block] = Nodal.dot(x.block(block), x.block(block));
    }
    sums[DENSITY_UPDATE] = Nodal.dot(update.block(DENSITY), update.block(DENSITY));
    sums[VELOCITY_UPDATE] = Nodal.dot(update.velocity(), update.velocity());
    domain.communicator().sum(sums);
  }

  private double rootMeanSquare(int sum, int block) {
    return Math.sqrt(sums[sum] / (double) stage.unknown().block(block).space().globalCount());
  }

  /** Writes a state's owned values, divided by their sizes. It spoils the state. */
  static void pack(State state, double[] sizes, DoubleBuffer packed) {
    for (int i = 0; i < state.blocks().size(); i++) {
      Fields block = state.block(i);
      Nodal.scale(1 / sizes[i], block, block);
      for (int c = 0; c < block.count(); c++) {
        packed.put(block.values(), block.start(c), block.space().ownedCount());
      }
    }
  }

  /** Undoes {@link #pack}. */
  static void unpack(DoubleBuffer packed, double[] sizes, State state) {
    for (int i = 0; i < state.blocks().size(); i++) {
      Fields block = state.block(i);
      for (int c = 0; c < block.count(); c++) {
        packed.get(block.values(), block.start(c), block.space().ownedCount());
      }
      Nodal.scale(sizes[i], block, block);
    }
  }
}
