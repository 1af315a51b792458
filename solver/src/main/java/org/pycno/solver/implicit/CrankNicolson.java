package org.pycno.solver.implicit;

import java.util.function.Predicate;
import org.pycno.solver.constraint.Constraints;
import org.pycno.solver.domain.Domain;
import org.pycno.solver.field.Bounds;
import org.pycno.solver.field.State;
import org.pycno.solver.model.SolverMethod;
import org.pycno.solver.physics.FlowEquations;
import org.pycno.solver.state.StateReader;
import org.pycno.solver.state.StateWriter;

/** The conservative scheme. Its stage is the average of old and new, and P and θ belong to that. */
final class CrankNicolson extends ImplicitScheme {
  CrankNicolson(
      Domain domain,
      Constraints constraints,
      FlowEquations flow,
      Bounds bounds,
      Predicate<SolverMethod> fits) {
    super(domain, constraints, flow, bounds, fits);
  }

  @Override
  public Outcome attempt(State current, double time, double step) {
    State average = stage.unknown();
    equations.pose(time + step / 2, 2 / step);
    stage.anchor().set(current);
    if (!predictAndSolve(current, () -> constraints.impose(average, time + step, 0.5, current))) {
      return Outcome.FAILED;
    }
    // Reflected in the average, the anchor moves from the start of the step to its end.
    State end = stage.anchor();
    end.set(average);
    end.setEvolving(2, average, -1, current);
    constraints.impose(end, time + step);
    end.updateGhosts();
    return Outcome.TAKEN;
  }

  @Override
  public State next() {
    return stage.anchor();
  }

  /** The anchor is then the start of the step again, so that the stage's equations still hold. */
  @Override
  public void accept(State current) {
    current.trade(stage.anchor());
    remember();
  }

  /** None for the step itself, and one for the physical pressure. */
  @Override
  int levels() {
    return 1;
  }

  /** The frequency is too low by (ωΔt)²/12. */
  @Override
  public double radiansPerStep() {
    return 0.19;
  }

  /** The midpoint rule. */
  @Override
  public double meanOverStep(double earlier, double latest) {
    return latest;
  }

  @Override
  public void save(State current, double time, StateWriter out) {
    super.save(current, time, out);
    current.save("current", out);
  }

  @Override
  public void restore(State current, StateReader in) {
    super.restore(current, in);
    current.restore("current", in);
  }
}
