package org.pycno.solver.diagnostics;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.pycno.partition.mesh.NodalField;
import org.pycno.solver.state.StateReader;
import org.pycno.solver.state.StateWriter;

/**
 * Something measured after each step. To add one, implement this and list it in {@code Integrals}.
 */
public interface Diagnostic {
  /** Numbers that are summed over the ranks, and numbers of which the largest is taken. */
  record Tally(double[] sums, double[] maxima) {}

  /** This rank's part. The arrays' lengths are the same on every rank. */
  default Tally measure() {
    return new Tally(new double[0], new double[0]);
  }

  /** Turns the tally over all ranks into columns. The row has those of the earlier diagnostics. */
  default void report(Tally total, Map<String, Double> row) {}

  /** Called once, when the initial or restored state is in place. */
  default void start() {}

  /** Called after every step, whether or not a row is asked for. It must not communicate. */
  default void stepped() {}

  /** Adds its fields to those of a snapshot, with their ghosts current. Collective. */
  default void addFields(Map<String, List<NodalField>> fields) {}

  /** Adds the numbers that describe its fields to a snapshot's attributes. */
  default void addAttributes(Map<String, Double> attributes) {}

  /** Adds its tables to a snapshot's profiles. Collective. */
  default void addProfiles(Map<String, double[][]> tables) {}

  /** Writes what a resumed run could not measure again. Collective. */
  default void save(StateWriter out) {}

  /** Called before {@link #start}. The saved run may not have had this diagnostic. */
  default void restore(StateReader in) {}

  /** An earlier diagnostic's column. */
  static double column(Map<String, Double> row, String name) {
    return Objects.requireNonNull(row.get(name), name);
  }
}
