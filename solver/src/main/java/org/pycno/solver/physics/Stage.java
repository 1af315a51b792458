package org.pycno.solver.physics;

import org.pycno.solver.domain.Domain;
import org.pycno.solver.field.State;
import org.pycno.solver.form.Expr;
import org.pycno.solver.form.Field;
import org.pycno.solver.form.FieldGroup;
import org.pycno.solver.form.Vector;

/**
 * One implicit solve. Every time scheme poses the same problem: find the state x at which the
 * equations hold with the time derivative Dx = rate (x − anchor).
 *
 * <p>In Crank–Nicolson x is the average of old and new, the anchor is the old state and the rate is
 * 2/Δt. In BDF x is the new state and the anchor is a weighted mean of the earlier ones.
 */
public final class Stage {
  private final State unknown;
  private final State anchor;
  private final Expr rateAtPoint = new Expr.Uniform(this::rate);
  private double rate = 1;
  private double time;

  public Stage(Domain domain) {
    unknown = domain.newState();
    anchor = domain.newState();
  }

  public void pose(double time, double rate) {
    this.time = time;
    this.rate = rate;
  }

  public State unknown() {
    return unknown;
  }

  public State anchor() {
    return anchor;
  }

  public double rate() {
    return rate;
  }

  /** The time at which the equations hold. */
  public double time() {
    return time;
  }

  /** The rate, for use in a form. */
  public Expr rateAtPoint() {
    return rateAtPoint;
  }

  Expr derivative(Field x, Field anchored) {
    return rateAtPoint.times(x.value().minus(anchored.value()));
  }

  Vector derivative(FieldGroup x, FieldGroup anchored) {
    return rateAtPoint.times(x.value().minus(anchored.value()));
  }
}
