package org.pycno.solver.explicit;

import org.pycno.solver.domain.Domain;
import org.pycno.solver.form.Arithmetic;
import org.pycno.solver.form.Expr;
import org.pycno.solver.form.Vector;
import org.pycno.solver.kernel.CellMeans;
import org.pycno.solver.physics.Flow;
import org.pycno.solver.physics.FlowEquations;
import org.pycno.solver.physics.Pace;
import org.pycno.solver.physics.Stiffness;
import org.pycno.solver.state.StateReader;
import org.pycno.solver.state.StateWriter;

/**
 * The longest step at which no cell's fastest wave or decay leaves the scheme's region of
 * stability.
 */
final class StabilityLimit {
  /** The half axes of an ellipse within that region, whose own are 2.83 and 2.79. */
  private static final double STABLE_FREQUENCY = 2.8;

  private static final double STABLE_DECAY = 2.4;

  /**
   * For each degree, the largest frequency of the equations linearised about a uniform stream, over
   * Σ |u_i|/h_i + |u| |1/h|. It is 1.5 times that of plain advection in 1D, which
   * StabilityLimitTest works out. The second part is there because the conservative forms make even
   * a wave that runs across the flow oscillate.
   */
  static final double[] FASTEST_WAVE = {0, 0, 6.4, 10.8, 16};

  /** A limit that has moved by less than this share is measured only once in so many steps. */
  private static final double SETTLED = 0.03;

  private static final int STEPS_WHILE_SETTLED = 4;
  private static final String SAVED_AS = "stable_step";

  private final Domain domain;
  private final CellMeans rate;
  private double step = Double.NaN;
  private int stepsLeft;

  /** Watches the time level. Collective. */
  StabilityLimit(Domain domain, FlowEquations equations) {
    this.domain = domain;
    Flow flow = equations.flow();
    Pace pace = equations.paceOf(flow);
    Stiffness stiffness = new Stiffness(domain, flow.rho(), equations.transport());
    Vector inverseWidths = stiffness.inverseWidths();
    int degree = Math.max(domain.velocitySpace().degree(), domain.densitySpace().degree());
    Expr crossing =
        flow.u()
            .map(u -> u.map(Arithmetic.ABS))
            .dot(inverseWidths)
            .plus(
                flow.u().length().plus(Expr.of(pace.fastestDrift())).times(inverseWidths.length()));
    Expr squaredFrequency =
        crossing
            .times(FASTEST_WAVE[degree])
            .plus(pace.turning())
            .squared()
            .plus(pace.squaredWaves());

    Expr decay = stiffness.rate().plus(pace.relaxation());
    Expr square =
        squaredFrequency
            .times(Math.pow(STABLE_FREQUENCY, -2))
            .plus(decay.times(1 / STABLE_DECAY).squared());
    rate = new CellMeans(domain.cells(), square.map(Arithmetic.SQRT), 2 * degree);
  }

  /** It is NaN if any field is. The level's ghosts must be current. Collective. */
  double step() {
    if (stepsLeft <= 0) {
      double earlier = step;
      domain
          .stopwatch()
          .time("step control", () -> step = 1 / domain.communicator().max(rate.largest()));
      stepsLeft = Math.abs(step / earlier - 1) < SETTLED ? STEPS_WHILE_SETTLED : 1;
    }
    return step;
  }

  /** Counts a step. */
  void age() {
    stepsLeft--;
  }

  /** The measurement is saved so that a resumed run takes the same steps. */
  void save(StateWriter out) {
    if (Double.isFinite(step)) {
      out.numbers(SAVED_AS, new double[] {step, stepsLeft});
    }
  }

  void restore(StateReader in) {
    if (in.has(SAVED_AS)) {
      step = in.numbers(SAVED_AS)[0];
      stepsLeft = (int) in.numbers(SAVED_AS)[1];
    }
  }
}
