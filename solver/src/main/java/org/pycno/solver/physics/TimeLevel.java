package org.pycno.solver.physics;

import org.pycno.solver.domain.Domain;
import org.pycno.solver.field.State;

/**
 * The state at which the equations are evaluated, and its time. Between steps it is the last stage.
 */
public final class TimeLevel {
  private final State state;
  private double time;

  public TimeLevel(Domain domain) {
    state = domain.newState();
  }

  public State state() {
    return state;
  }

  public double time() {
    return time;
  }

  public void moveTo(double newTime) {
    time = newTime;
  }
}
