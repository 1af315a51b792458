package org.pycno.solver.field;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.pycno.solver.state.StateReader;
import org.pycno.solver.state.StateWriter;

/**
 * For each transported field, the range that the exact flow never leaves: that of its initial and
 * boundary values.
 */
public final class Bounds {
  private final Map<String, Range> ranges = new LinkedHashMap<>();

  /** Takes the ranges of this state. Collective. */
  public void measure(State state) {
    for (Variable variable : state.variables().shown()) {
      if (variable.isTransported()) {
        ranges.put(variable.name(), Range.of(state.scalar(variable)));
      }
    }
  }

  public void replace(String name, Range range) {
    ranges.put(name, range);
  }

  /** Makes room for values that a boundary has brought. */
  public void widen(String name, Range brought) {
    replace(name, of(name).with(brought));
  }

  public Range of(String name) {
    return requireNonNull(ranges.get(name), name);
  }

  public Range density() {
    return of(Variables.DENSITY);
  }

  public void save(StateWriter out) {
    ranges.forEach(
        (name, range) -> out.numbers(savedAs(name), new double[] {range.least(), range.most()}));
  }

  /** Keeps a measured range if none was saved. */
  public void restore(StateReader in) {
    for (String name : List.copyOf(ranges.keySet())) {
      if (in.has(savedAs(name))) {
        double[] saved = in.numbers(savedAs(name));
        ranges.put(name, new Range(saved[0], saved[1]));
      }
    }
  }

  private static String savedAs(String name) {
    return "initial_" + name + "_range";
  }
}
