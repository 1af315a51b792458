package org.pycno.solver.time;

import org.pycno.solver.field.State;
import org.pycno.solver.model.Problem;
import org.pycno.solver.model.TimeStepping;
import org.pycno.solver.state.StateReader;
import org.pycno.solver.state.StateWriter;

/**
 * What limits an adaptive step: the CFL number, and the accuracy in time of whatever the CFL number
 * does not see, such as waves, diffusion and unsteady forcing. Every method is collective.
 */
final class StepLimits {
  private final TimeStepping settings;
  private final double gravity;
  private final double radians;

  /** The least time in which a particle sinks from one node to the next. */
  private final double settlingTime;

  private final CourantLimit courant;
  private final Unsteadiness unsteadiness;
  private final ForcingLimit forcing;

  StepLimits(Problem problem, Stages stages, TimeScheme scheme) {
    settings = problem.time();
    gravity = problem.physics().gravityMagnitude();
    radians = scheme.radiansPerStep();
    courant = new CourantLimit(stages.domain());
    settlingTime = courant.smallestLength() / problem.physics().fastestSettling();
    unsteadiness = new Unsteadiness(stages, problem.solver().tolerance());
    forcing = new ForcingLimit(stages.domain().mesh().source(), problem);
  }

  /** The step that the CFL number allows a state. */
  double byCourant(State state) {
    return settings.cfl() * Math.min(courant.crossingTime(state.velocity()), settlingTime);
  }

  /** The same for a fluid that starts from rest and falls freely. */
  double byFreeFall() {
    return settings.cfl() * Math.sqrt(courant.smallestLength() / gravity);
  }

  /**
   * The step that the pace of the last steps allows. Change no faster than the flow crosses a cell
   * is the CFL number's business, and is left out.
   */
  double byAccuracy(double courantStep) {
    unsteadiness.update();
    double advective = settings.cfl() / courantStep;
    return radians
        / Math.sqrt(Math.max(0, unsteadiness.squaredFrequency() - advective * advective));
  }

  /** A step from this time, shortened if it would not resolve the forcing. */
  double byForcing(double time, double step) {
    return forcing.resolve(time, step, radians);
  }

  void save(StateWriter out) {
    unsteadiness.save(out);
  }

  void restore(StateReader in) {
    unsteadiness.restore(in);
  }
}
