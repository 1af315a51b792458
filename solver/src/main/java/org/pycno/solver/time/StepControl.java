package org.pycno.solver.time;

import org.pycno.solver.model.TimeStepping;

/**
 * Chooses the steps, fixed or by the CFL number. It is plain arithmetic, the same on every rank.
 */
record StepControl(TimeStepping settings) {
  /**
   * An interval that holds a whole number of steps to this precision is taken to hold them exactly.
   */
  private static final double WHOLE = 1e-6;

  /**
   * The last of an interval is spread over this many steps, since one tiny step would upset BDF4.
   */
  private static final int SPREAD = 8;

  /** The step without a CFL number. Only a scheme that chooses its own may have none given. */
  double given() {
    return settings.step() > 0 ? settings.step() : Math.min(settings.maxStep(), settings.end());
  }

  /**
   * The first step when none is given: what the flow allows, and at most a hundredth of the run.
   */
  double first(double allowed) {
    double step = settings.step() > 0 ? settings.step() : Math.min(allowed, settings.end() / 100);
    return Math.min(step, settings.maxStep());
  }

  /** The step to take, which is at most the proposal and is all that remains on the last step. */
  static double toward(double remaining, double proposal) {
    double steps = Math.max(1, Math.ceil(remaining / proposal - WHOLE));
    if (steps == 1) {
      return remaining;
    }
    return steps > SPREAD || Math.abs(remaining / proposal - steps) < WHOLE
        ? proposal
        : remaining / steps;
  }

  /** Whether a step must be redone. The margin lets s_min = 1 come to an end. */
  boolean rejects(double step, double allowed) {
    return allowed / step < settings.sMin() - WHOLE;
  }

  /**
   * The allowed step, if that is at most s_max times the last. A step that was shortened to meet an
   * output time does not hold back the growth.
   */
  double next(double step, double proposal, double allowed) {
    double unshortened = Math.max(step, Math.min(proposal, 2 * step));
    return Math.min(Math.min(allowed, settings.sMax() * unshortened), settings.maxStep());
  }
}
