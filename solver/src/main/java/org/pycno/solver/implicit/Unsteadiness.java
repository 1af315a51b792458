package org.pycno.solver.implicit;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.function.ToDoubleFunction;
import org.pycno.partition.mpi.Communicator;
import org.pycno.solver.domain.Domain;
import org.pycno.solver.field.Variable;
import org.pycno.solver.form.FieldGroup;
import org.pycno.solver.state.StateReader;
import org.pycno.solver.state.StateWriter;

/**
 * The frequency ω at which the solution changes, from ω² = ‖∂²x/∂t²‖ / ‖x‖ over the last few dozen
 * steps. That is exact for a wave and for a decaying mode, however small they are.
 */
final class Unsteadiness {
  /** The levels of the history that it reads, besides the newest. */
  static final int EARLIER_LEVELS = 2;

  private static final String SAVED_AS = "unsteadiness";

  /** What is kept of the sums from one step to the next: they remember about half a period. */
  private static final double MEMORY = 0.9;

  /** A field that is within this factor of its round-off is taken to be at rest. */
  private static final double ABOVE_ROUND_OFF = 1e3;

  /** So is a transported field that varies by less than this many times the solver's tolerance. */
  private static final double ABOVE_TOLERANCE = 1e2;

  private final Communicator ranks;
  private final History history;
  private final DoubleSupplier roundOffSpeed;
  private final ToDoubleFunction<Variable> leastSize;
  private final double tolerance;
  private final List<Variable> variables;

  /** For each evolving variable, the remembered mean squares of ∂²x/∂t² and of x. */
  private double[] remembered;

  Unsteadiness(
      Domain domain,
      History history,
      DoubleSupplier roundOffSpeed,
      ToDoubleFunction<Variable> leastSize) {
    this.leastSize = leastSize;
    this.history = history;
    this.roundOffSpeed = roundOffSpeed;
    ranks = domain.communicator();
    tolerance = domain.problem().solver().tolerance();
    variables = domain.variables().with(Variable.Role.EVOLVING);
    remembered = new double[2 * variables.size()];
  }

  /** Takes in the newest level of the history. Collective. */
  void update() {
    if (history.size() <= EARLIER_LEVELS) {
      return;
    }
    double[] sums = new double[3 * variables.size()];
    for (int i = 0; i < variables.size(); i++) {
      addUp(variables.get(i), sums, 3 * i);
    }
    ranks.sum(sums);
    for (int i = 0; i < variables.size(); i++) {
      Variable variable = variables.get(i);
      double count = (double) history.level(0).of(variable).space().globalCount();
      double square = sums[3 * i + 1] / count;
      double size;
      if (variable.isTransported()) {
        double mean = sums[3 * i + 2] / count;
        double level = Math.max(Math.abs(mean), leastSize.applyAsDouble(variable));
        size =
            Math.max(0, square - mean * mean)
                + Math.pow(ABOVE_TOLERANCE * Math.max(tolerance, 1e-9) * level, 2);
      } else {
        size = square + Math.pow(ABOVE_ROUND_OFF * roundOffSpeed.getAsDouble(), 2);
      }
      remembered[2 * i] = MEMORY * remembered[2 * i] + sums[3 * i] / count;
      remembered[2 * i + 1] = MEMORY * remembered[2 * i + 1] + size;
    }
  }

  /** Adds up (∂²x/∂t²)², x² and x at the middle level. */
  private void addUp(Variable variable, double[] sums, int at) {

    double span = history.time(0) - history.time(2);
    double late = 2 / (span * (history.time(0) - history.time(1)));
    double early = 2 / (span * (history.time(1) - history.time(2)));
    FieldGroup fields = history.level(1).of(variable);
    double[] newest = history.level(0).of(variable).values();
    double[] middle = fields.values();
    double[] oldest = history.level(2).of(variable).values();
    int owned = fields.space().ownedCount();
    for (int c = 0; c < fields.count(); c++) {
      int start = fields.start(c);
      // With these three sums carried through both loops, C2 of Java 21 crashed.
      double curvatures = 0;
      double squares = 0;
      double values = 0;
      for (int node = 0; node < owned; node++) {
        double now = middle[start + node];
        double curvature =
            late * (newest[start + node] - now) - early * (now - oldest[start + node]);
        curvatures += curvature * curvature;
        squares += now * now;
        values += now;
      }
      sums[at] += curvatures;
      sums[at + 1] += squares;
      sums[at + 2] += values;
    }
  }

  /** ω² of the variable that changes fastest. */
  double squaredFrequency() {
    double largest = 0;
    for (int i = 0; i < remembered.length; i += 2) {
      largest =
          Math.max(
              largest, remembered[i + 1] > 0 ? Math.sqrt(remembered[i] / remembered[i + 1]) : 0);
    }
    return largest;
  }

  void save(StateWriter out) {
    out.numbers(SAVED_AS, remembered);
  }

  void restore(StateReader in) {
    if (in.has(SAVED_AS)) {
      remembered = Arrays.copyOf(in.numbers(SAVED_AS), remembered.length);
    }
  }
}
