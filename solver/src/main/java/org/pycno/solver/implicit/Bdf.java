package org.pycno.solver.implicit;

import java.util.function.Predicate;
import org.pycno.solver.constraint.Constraints;
import org.pycno.solver.domain.Domain;
import org.pycno.solver.field.Bounds;
import org.pycno.solver.field.State;
import org.pycno.solver.model.SolverMethod;
import org.pycno.solver.physics.FlowEquations;

/** Backward differences with variable steps, fully implicit. Its stage is the new state. */
final class Bdf extends ImplicitScheme {
  private final int order;

  Bdf(
      Domain domain,
      Constraints constraints,
      FlowEquations flow,
      Bounds bounds,
      Predicate<SolverMethod> fits,
      int order) {
    super(domain, constraints, flow, bounds, fits);
    this.order = order;
  }

  @Override
  public Outcome attempt(State current, double time, double step) {
    return (history.size() < order ? startUp(current, time, step) : solve(current, time, step))
        ? Outcome.TAKEN
        : Outcome.FAILED;
  }

  private boolean startUp(State current, double time, double step) {
    try (History.Loan sum = history.borrow();
        History.Loan slope = history.borrow()) {
      return new ExtrapolatedEuler(stage, equations, constraints, solver, Math.min(order, 3))
          .attempt(current, time, step, sum.state(), slope.state());
    }
  }

  private boolean solve(State current, double time, double step) {
    double[] times = new double[order + 1];
    times[0] = time + step;
    for (int age = 0; age < order; age++) {
      times[age + 1] = history.time(age);
    }
    double[] weights = derivativeWeights(times);
    equations.pose(times[0], weights[0]);
    stage.anchor().clear();
    for (int age = 0; age < order; age++) {
      stage.anchor().set(1, stage.anchor(), -weights[age + 1] / weights[0], history.level(age));
      equations.addLevel(history.level(age), weights[age + 1]);
    }
    stage.anchor().updateGhosts();
    return predictAndSolve(current, () -> constraints.impose(stage.unknown(), times[0]));
  }

  @Override
  public State next() {
    return stage.unknown();
  }

  @Override
  public void accept(State current) {
    current.set(stage.unknown());
    remember();
  }

  @Override
  int levels() {
    return order;
  }

  /**
   * BDF2's frequency is off by (ωΔt)²/3, and it and BDF3 are off in amplitude by (ωΔt)⁴/4 a step.
   */
  @Override
  public double radiansPerStep() {
    return order < 4 ? 0.08 : 0.19;
  }

  /** The derivative at the first time of the polynomial through values at all of them. */
  static double[] derivativeWeights(double[] times) {
    double[] weights = new double[times.length];
    for (int j = 1; j < times.length; j++) {
      weights[j] = 1 / (times[j] - times[0]);
      for (int k = 1; k < times.length; k++) {
        weights[j] *= k == j ? 1 : (times[0] - times[k]) / (times[j] - times[k]);
      }
      weights[0] -= weights[j];
    }
    return weights;
  }
}
