package org.pycno.solver.time;

import org.pycno.solver.domain.Domain;
import org.pycno.solver.field.State;
import org.pycno.solver.physics.Pace;

/**
 * What limits a step that follows the CFL number: the flow, the terms and any unsteady forcing.
 * Every method is collective.
 */
final class StepLimits {
  private final double cfl;
  private final Pace pace;
  private final CourantLimit courant;
  private final double shortestLength;
  private final ForcingLimit forcing;

  StepLimits(Domain domain, Pace pace) {
    this.pace = pace;
    cfl = domain.problem().time().cfl();
    courant = new CourantLimit(domain);
    shortestLength = courant.smallestLength();
    forcing = new ForcingLimit(domain.mesh().source(), domain.problem());
  }

  /** The step that the CFL number allows a state. */
  double byCourant(State state) {
    return cfl
        * Math.min(courant.crossingTime(state.velocity()), shortestLength / pace.fastestDrift());
  }

  /** The same for a fluid that starts from rest and falls freely. */
  double byFreeFall() {
    return cfl * Math.sqrt(shortestLength / pace.acceleration());
  }

  /** A step from this time, shortened if it would not resolve the forcing. */
  double byForcing(double time, double step, double radians) {
    return forcing.resolve(time, step, radians);
  }
}
