package org.pycno.solver.physics;

import org.pycno.solver.form.Expr;

/** How fast the terms can change the fields, which limits the step. */
public final class Pace {
  private Expr turning = Expr.ZERO;
  private Expr squaredWaves = Expr.ZERO;
  private Expr relaxation = Expr.ZERO;
  private double drift;
  private double acceleration;

  /** A frequency that adds to that of advection. */
  public void turn(double frequency) {
    turning = turning.plus(Expr.of(frequency));
  }

  /** The square of the frequency of a wave in still fluid. */
  public void wave(Expr squaredFrequency) {
    squaredWaves = squaredWaves.plus(squaredFrequency);
  }

  public void relax(Expr rate) {
    relaxation = relaxation.plus(rate);
  }

  /** A speed at which a field moves through the fluid. */
  public void drift(double speed) {
    drift = Math.max(drift, speed);
  }

  /** The most that it can accelerate fluid from rest. */
  public void accelerate(double most) {
    acceleration += most;
  }

  public Expr turning() {
    return turning;
  }

  public Expr squaredWaves() {
    return squaredWaves;
  }

  public Expr relaxation() {
    return relaxation;
  }

  public double fastestDrift() {
    return drift;
  }

  public double acceleration() {
    return acceleration;
  }
}
