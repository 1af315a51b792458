package org.pycno.solver.time;

import java.util.Optional;
import org.pycno.solver.field.State;
import org.pycno.solver.model.Problem;
import org.pycno.solver.model.Scheme;
import org.pycno.solver.state.StateReader;
import org.pycno.solver.state.StateWriter;

/** A way of taking one step. */
interface TimeScheme {
  static TimeScheme of(Problem problem, Stages stages) {
    Scheme scheme = problem.time().scheme();
    return switch (scheme) {
      case CRANK_NICOLSON -> new CrankNicolson(stages);
      case BDF2, BDF3, BDF4 -> new Bdf(stages, scheme.order());
      case RK4 -> new RungeKutta(problem, stages);
    };
  }

  /**
   * Tries a step, changing neither the current state nor the history. The stage is left holding
   * what the history should remember of it. Collective.
   *
   * @return the new state, in storage that the next attempt reuses, unless a solve failed
   */
  Optional<State> attempt(State current, double time, double step);

  /** The longest step from a state that is stable. Its ghosts must be current. Collective. */
  default double stableStep(State current) {
    return Double.POSITIVE_INFINITY;
  }

  /** How many levels of the history the next step needs. */
  int levels();

  /** The ωΔt at which a wave's frequency and amplitude are right to about 0.3%. */
  double radiansPerStep();

  /** The mean of a rate over the last step, from its values at the stage before and at the last. */
  double meanOverStep(double earlier, double latest);

  /** Writes what the history does not hold of the current state: by default nothing. Collective. */
  default void save(State current, StateWriter out) {}

  /** Undoes {@link #save}, given the newest level of the restored history. Collective. */
  default void restore(State current, State newest, StateReader in) {
    current.set(newest);
  }
}
