package org.pycno.jobs.verify;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pycno.io.casefile.Case;
import org.pycno.io.casefile.CaseFile;
import org.pycno.io.results.IntegralTable;
import org.pycno.jobs.Cli;
import org.pycno.solver.Simulation;

/** Cases for tests of known answers, and readings from their integrals. */
final class Setups {
  private static final Path PITFALLS = Cli.ROOT.resolve("jobs/src/test/resources/pitfalls");

  private static final String STILL =
      """
      [mesh]
      min = [0, 0]
      max = [1, 1]
      cells = [4, 4]
      [initial]
      density = 1
      [boundary]
      default = "slip"
      [time]
      end = 1
      cfl = 0.3
      """;

  private Setups() {}

  /** An ordinary case that release 0.1.0 got wrong. */
  static Case pitfall(String name, String... overrides) {
    return CaseFile.read(PITFALLS.resolve(name + ".toml"), List.of(overrides));
  }

  /** Still water in the unit square, with step control. Each argument is one or more overrides. */
  static Case square(String... overrides) {
    return CaseFile.parse(
        "square",
        STILL,
        Path.of(""),
        Stream.of(overrides).flatMap(text -> Stream.of(text.split("; "))).toList());
  }

  /** Runs a case, makes each check at its time, and fails if no step lands on one of the times. */
  static void checkAt(Case input, Map<Double, Consumer<Simulation>> checks) {
    Map<Double, Consumer<Simulation>> due = new HashMap<>(checks);
    Runs.watch(
        input,
        simulation ->
            Optional.ofNullable(due.remove(simulation.time()))
                .ifPresent(check -> check.accept(simulation)));
    assertEquals(Set.of(), due.keySet(), "the times that the run missed");
  }

  /** The mean time between a column's upward crossings of zero. */
  static double period(IntegralTable run, String column) {
    double[] crossings =
        Runs.upwardCrossings(run.column("time"), run.column(column))
            .filter(t -> t > run.value("time", 1))
            .toArray();
    return (crossings[crossings.length - 1] - crossings[0]) / (crossings.length - 1);
  }

  /** A column's largest size from some time on. */
  static double peak(IntegralTable run, String column, double from) {
    return IntStream.range(0, run.rowCount())
        .filter(row -> run.value("time", row) >= from)
        .mapToDouble(row -> Math.abs(run.value(column, row)))
        .max()
        .orElseThrow();
  }

  static void assertWithinPercent(double percent, double expected, double actual) {
    assertEquals(expected, actual, percent / 100 * Math.abs(expected));
  }

  /** Requires exactly one warning with all these parts in it. */
  static void assertWarns(Case input, String... parts) {
    assertEquals(
        1,
        input.warnings().stream().filter(text -> Stream.of(parts).allMatch(text::contains)).count(),
        input.warnings().toString());
  }
}
