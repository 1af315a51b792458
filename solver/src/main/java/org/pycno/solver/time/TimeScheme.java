package org.pycno.solver.time;

import org.pycno.solver.field.State;
import org.pycno.solver.limiter.BoundedTransport;
import org.pycno.solver.physics.Equations;
import org.pycno.solver.state.StateReader;
import org.pycno.solver.state.StateWriter;

/** A way of taking one step. Every method that computes is collective. */
public interface TimeScheme extends AutoCloseable {
  /** How an attempt at a step ended. */
  enum Outcome {
    TAKEN,
    /** The scheme has lowered its {@link #longestStep}, and wants to try again. */
    TOO_LONG,
    FAILED
  }

  /**
   * Replaces the time level's velocity by its ρ-weighted projection onto the fields without
   * divergence, and says whether that worked.
   */
  boolean project();

  /** Starts from a state whose ghosts are current. */
  void start(State current, double time);

  /**
   * Makes {@link #posed} hold before the first step, if the scheme can, and says whether it did.
   */
  default boolean balance() {
    return false;
  }

  /** The wanted step, or less if the scheme would not be stable or accurate with it. */
  default double longestStep(State current, double time, double wanted) {
    return wanted;
  }

  /** Tries a step, which changes nothing until it is accepted. */
  Outcome attempt(State current, double time, double step);

  /** The end of the step just taken, with current ghosts. */
  State next();

  /** Makes that the current state. */
  void accept(State current);

  /** Takes in what the limiter has just changed of the current state. */
  default void follow(BoundedTransport limiter) {}

  /**
   * The next step that the pace of the last ones allows, beside the step that the CFL number does.
   */
  default double accurateStep(double courantStep) {
    return Double.POSITIVE_INFINITY;
  }

  /**
   * The equations, with this scheme's time derivative. After a step they hold at the time level.
   */
  Equations posed();

  /** How often a preconditioner or a projection has been applied, in all steps. */
  long iterations();

  /** Why the last attempt did not succeed. */
  String failure();

  /** The ωΔt at which a wave's frequency and amplitude are right to about 0.3%. */
  double radiansPerStep();

  /**
   * The mean of a rate over the last step, from its values at the stage before and at the last. The
   * default is the trapezium rule.
   */
  default double meanOverStep(double earlier, double latest) {
    return (earlier + latest) / 2;
  }

  /** Writes the current state, and all else that the next step needs. */
  void save(State current, double time, StateWriter out);

  /**
   * Undoes {@link #save}, in place of {@link #start}, and sets the time level to the last stage.
   */
  void restore(State current, StateReader in);

  @Override
  void close();
}
