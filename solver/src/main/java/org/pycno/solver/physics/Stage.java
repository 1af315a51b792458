package org.pycno.solver.physics;

import org.pycno.solver.field.State;
import org.pycno.solver.form.Expr;

/**
 * One implicit solve. Every implicit scheme poses the same problem: find the time level x at which
 * the equations hold with the time derivative Dx = rate (x − anchor).
 *
 * <p>In Crank–Nicolson x is the average of old and new, the anchor is the old state and the rate is
 * 2/Δt. In BDF x is the new state and the anchor is a weighted mean of the earlier ones.
 */
public final class Stage {
  private final TimeLevel level;
  private final State anchor;
  private final Expr rateAtPoint = new Expr.Uniform(this::rate);
  private double rate = 1;

  public Stage(TimeLevel level) {
    this.level = level;
    anchor = level.state().blank();
  }

  public void pose(double time, double rate) {
    level.moveTo(time);
    this.rate = rate;
  }

  public State unknown() {
    return level.state();
  }

  public State anchor() {
    return anchor;
  }

  public double rate() {
    return rate;
  }

  /** The time at which the equations hold. */
  public double time() {
    return level.time();
  }

  /** The rate, for use in a form. */
  public Expr rateAtPoint() {
    return rateAtPoint;
  }

  /** Dx. */
  public Rates rates() {
    return new Rates(
        rateAtPoint.times(unknown().velocity().value().minus(anchor.velocity().value())),
        c -> rateAtPoint.times(unknown().scalar(c).value().minus(anchor.scalar(c).value())));
  }
}
