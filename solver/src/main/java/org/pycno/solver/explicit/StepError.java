package org.pycno.solver.explicit;

import java.util.List;
import java.util.stream.Stream;
import org.pycno.solver.domain.Domain;
import org.pycno.solver.field.Bounds;
import org.pycno.solver.field.State;
import org.pycno.solver.field.Variable;
import org.pycno.solver.form.FieldGroup;
import org.pycno.solver.physics.Pace;
import org.pycno.solver.simd.Nodal;

/**
 * Estimates a step's error from its own stages, as Δt (k₁ − 2k₃ + k₄)/6. For a linear problem that
 * is the last term of the scheme's series, (λΔt)⁴/24, and unlike an estimate that uses the next
 * step's first stage it also sees unsteady forcing.
 */
final class StepError {
  /**
   * Relative to each field. It lets a wave turn by 0.33 radians in a step, which gets its frequency
   * right to 0.01%.
   */
  static final double TOLERANCE = 5e-4;

  /**
   * A velocity error does not count if it would move fluid by less than this share of a node
   * spacing in the whole run.
   */
  private static final double CREEP = 1e-9;

  /**
   * Nor does one within this factor of what the forces leave by round-off, or a carried field's
   * within it of its own.
   */
  private static final double ROUND_OFF = 1e4 * Math.ulp(1.0);

  /** A carried field that has hardly entered yet is measured against this share of its bounds. */
  private static final double SHARE_OF_BOUNDS = 0.01;

  private static final double[] WEIGHTS = {1.0 / 6, -2.0 / 6, 1.0 / 6};

  private final Domain domain;
  private final Bounds bounds;
  private final double acceleration;
  private final List<Variable> variables;

  StepError(Domain domain, Bounds bounds, Pace pace) {
    this.domain = domain;
    this.bounds = bounds;
    acceleration = pace.acceleration();
    variables = domain.variables().with(Variable.Role.EVOLVING);
  }

  /**
   * What the stages say of a step.
   *
   * @param excess the largest error of any field, over what it may be
   * @param stiffness |λΔt| of the modes that make the error, from ‖k₁ − 2k₃ + k₄‖ / ‖k₃ − k₂‖
   */
  record Estimate(double excess, double stiffness) {}

  /** Collective. */
  Estimate of(List<State> stages, double step, State next) {
    double[] sums = new double[4 * variables.size()];
    for (int i = 0; i < variables.size(); i++) {
      Variable variable = variables.get(i);
      FieldGroup x = next.of(variable);
      sums[4 * i] =
          Nodal.squareOfSum(
              WEIGHTS, Stream.of(0, 2, 3).map(k -> stages.get(k).of(variable)).toList());
      sums[4 * i + 1] = Nodal.dot(x, x);
      sums[4 * i + 3] =
          Nodal.squareOfSum(
              new double[] {1.0 / 6, -1.0 / 6},
              List.of(stages.get(2).of(variable), stages.get(1).of(variable)));
      sums[4 * i + 2] = variable.isTransported() ? Nodal.sum(x.get(0)) : 0;
    }
    domain.communicator().sum(sums);
    double noise = speedOfNoise(next, step);
    double largest = 0;
    double stiffness = 0;
    for (int i = 0; i < variables.size(); i++) {
      Variable variable = variables.get(i);
      double count = (double) next.of(variable).space().globalCount();
      double error = step * Math.sqrt(sums[4 * i] / count);
      double mean = sums[4 * i + 2] / count;
      double spread = Math.sqrt(Math.max(0, sums[4 * i + 1] / count - mean * mean));
      double allowed =
          variable.isTransported()
              ? TOLERANCE * Math.max(spread, SHARE_OF_BOUNDS * bounds.of(variable.name()).width())
                  + ROUND_OFF * Math.abs(mean)
              : TOLERANCE * spread + noise;
      largest = Math.max(largest, error == 0 ? 0 : error / allowed);

      stiffness = Math.max(stiffness, error == 0 ? 0 : Math.sqrt(sums[4 * i] / sums[4 * i + 3]));
    }
    return new Estimate(largest, stiffness);
  }

  /** The velocity that does not count, after a step from this state. Collective. */
  double speedOfNoise(State state, double step) {
    double h = domain.nodeSpacing();
    double pressure = rootMeanSquare(FieldGroup.of(state.pressure()));
    return ROUND_OFF * step * (acceleration + pressure / (bounds.density().most() * h))
        + CREEP * h / domain.problem().time().end();
  }

  /** Collective. */
  double rootMeanSquare(FieldGroup x) {
    return Math.sqrt(domain.communicator().sum(Nodal.dot(x, x)) / (double) x.space().globalCount());
  }
}
