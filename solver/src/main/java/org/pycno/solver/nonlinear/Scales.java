package org.pycno.solver.nonlinear;

import java.nio.DoubleBuffer;
import java.util.List;
import org.pycno.solver.domain.Domain;
import org.pycno.solver.field.Bounds;
import org.pycno.solver.field.Range;
import org.pycno.solver.field.State;
import org.pycno.solver.field.Variable;
import org.pycno.solver.field.Variables;
import org.pycno.solver.form.FieldGroup;
import org.pycno.solver.model.Problem;
import org.pycno.solver.physics.Stage;
import org.pycno.solver.simd.Nodal;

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

  /** A scalar that has hardly entered yet is measured against this share of its bounds. */
  private static final double SHARE_OF_BOUNDS = 1e-3;

  private final Domain domain;
  private final Bounds bounds;
  private final Stage stage;
  private final List<Variable> variables;
  private final double gravity;
  private final double tolerance;

  /** A speed that moves nothing in the whole run. The square of a much smaller one underflows. */
  private final double creep;

  private final double[] unknowns;
  private final double[] equations;

  /** The root mean square of each variable, and then of its update. */
  private final double[] norms;

  Scales(Domain domain, Stage stage, Bounds bounds) {
    this.bounds = bounds;
    Problem problem = domain.problem();
    this.domain = domain;
    this.stage = stage;
    gravity = problem.physics().gravityMagnitude();
    tolerance = problem.solver().tolerance();
    creep = ROUND_OFF * domain.nodeSpacing() / problem.time().end();
    variables = domain.variables().all();
    unknowns = new double[variables.size()];
    equations = new double[variables.size()];
    norms = new double[2 * variables.size()];
  }

  double tolerance() {
    return tolerance;
  }

  /** For each variable. */
  double[] ofUnknowns() {
    return unknowns;
  }

  /** For each variable's equation. */
  double[] ofEquations() {
    return equations;
  }

  /** Takes the sizes from the stage's unknown. Collective. */
  void measure() {
    measureNorms(stage.unknown());
    double h = domain.nodeSpacing();
    double rate = stage.rate();
    double rho = density();
    double speed = Math.max(norm(Variables.VELOCITY), gravity / rate);
    double u = speed > creep ? speed : 0.01 * h * rate;
    double volume = Math.pow(h, domain.dimension());
    for (int i = 0; i < unknowns.length; i++) {
      Variable.Scale scale = variables.get(i).scale();
      unknowns[i] =
          switch (scale) {
            case OWN -> ownSize(i) > 0 ? ownSize(i) : 1;
            case SPEED -> u;
            case PRESSURE -> rate * rho * u * h * PRESSURE_LENGTH;
            case SPEED_SQUARED -> THETA_SIZE * u * u;
          };
      equations[i] =
          volume
              * switch (scale) {
                case OWN -> rate * unknowns[i];
                case SPEED -> rate * rho * u;
                case PRESSURE -> u / h;
                case SPEED_SQUARED -> unknowns[i];
              };
    }
  }

  /**
   * The largest update to an evolving variable, relative to that variable. A fluid at rest has only
   * round-off for a velocity, so that much always counts as small enough. Collective.
   */
  double error(State update) {
    measureNorms(update);
    double leastSpeed = roundOffSpeed() / tolerance;
    double error = 0;
    for (int i = 0; i < unknowns.length; i++) {
      double size = variables.get(i).isTransported() ? ownSize(i) : norms[i] + leastSpeed;
      double change = norms[unknowns.length + i];
      error = Math.max(error, change == 0 ? 0 : change / Math.max(size, change));
    }
    return error;
  }

  private double ownSize(int variable) {
    return Math.max(norms[variable], leastSize(variables.get(variable)));
  }

  /**
   * The size below which a transported field is as good as absent. Round-off in the velocity alone
   * carries some of a boundary's value in, and that can never be solved for to its own precision.
   */
  double leastSize(Variable carried) {
    Range range = bounds.of(carried.name());
    double noise = roundOffSpeed() / (stage.rate() * domain.nodeSpacing() * tolerance);
    return Math.max(Math.abs(range.least()), Math.abs(range.most()))
        * Math.min(1, SHARE_OF_BOUNDS + noise);
  }

  /** The round-off in a velocity update, at the unknown last measured. */
  double roundOffSpeed() {
    double acceleration = gravity + norm(Variables.PRESSURE) / (density() * domain.nodeSpacing());
    return ROUND_OFF * acceleration / stage.rate() + creep;
  }

  private void measureNorms(State update) {
    int count = variables.size();
    for (int i = 0; i < count; i++) {
      Variable variable = variables.get(i);
      FieldGroup x = stage.unknown().of(variable);
      FieldGroup change = update.of(variable);
      norms[i] = variable.role() == Variable.Role.AUXILIARY ? 0 : Nodal.dot(x, x);
      norms[count + i] = variable.role() == Variable.Role.EVOLVING ? Nodal.dot(change, change) : 0;
    }
    domain.communicator().sum(norms);
    for (int i = 0; i < norms.length; i++) {
      norms[i] =
          Math.sqrt(norms[i] / (double) update.of(variables.get(i % count)).space().globalCount());
    }
  }

  private double density() {
    return domain.variables().uniformDensity().orElseGet(() -> norm(Variables.DENSITY));
  }

  private double norm(String name) {
    return norms[variables.indexOf(domain.variables().named(name).orElseThrow())];
  }

  /** Writes a state's owned values, divided by their sizes. It overwrites the state. */
  void pack(State state, double[] sizes, DoubleBuffer packed) {
    for (int i = 0; i < sizes.length; i++) {
      FieldGroup block = state.of(variables.get(i));
      Nodal.scale(1 / sizes[i], block, block);
      block.writeOwned(packed);
    }
  }

  /** Undoes {@link #pack}. */
  void unpack(DoubleBuffer packed, double[] sizes, State state) {
    for (int i = 0; i < sizes.length; i++) {
      FieldGroup block = read(packed, state.of(variables.get(i)));
      Nodal.scale(sizes[i], block, block);
    }
  }

  /** Sets a state to another plus a packed correction. */
  void unpackOnto(State base, DoubleBuffer correction, State sum) {
    for (int i = 0; i < unknowns.length; i++) {
      FieldGroup block = read(correction, sum.of(variables.get(i)));
      Nodal.combine(unknowns[i], block, 1, base.of(variables.get(i)), block);
    }
  }

  private static FieldGroup read(DoubleBuffer packed, FieldGroup block) {
    block.readOwned(packed);
    return block;
  }
}
