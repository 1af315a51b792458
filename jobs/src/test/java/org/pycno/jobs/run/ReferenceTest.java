package org.pycno.jobs.run;

import static org.junit.jupiter.api.Assertions.assertAll;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pycno.io.casefile.CaseFile;
import org.pycno.io.results.IntegralTable;
import org.pycno.io.results.Results;
import org.pycno.jobs.resilience.Difference;
import org.pycno.jobs.run.RunOptions.Start;
import org.pycno.partition.Launches;
import org.pycno.partition.OnRanks;

/** Every integral at every step of every reference case, against an independent FEniCS program. */
class ReferenceTest {
  private static final double TOLERANCE = 1e-10;
  private static final Path CASES = Runs.RESOURCES.resolve("reference");

  @Test
  void allCasesMatchOnOneRank(@TempDir Path folder) throws IOException {
    runAll(folder);
    compareAll(folder, 1);
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3})
  @Launches
  void allCasesMatch(int ranks, @TempDir Path folder) throws IOException {
    OnRanks.run(ranks, ReferenceTest.class, folder.toString());
    compareAll(folder, ranks);
  }

  public static void main(String[] arguments) {
    OnRanks.asRank(() -> runAll(Path.of(arguments[0])));
  }

  private static void runAll(Path folder) throws IOException {
    for (String name : names()) {
      Runs.run(
          CaseFile.read(CASES.resolve(name + ".toml"), List.of()),
          folder.resolve(name),
          Start.REFUSE);
    }
  }

  private static void compareAll(Path folder, int ranks) throws IOException {
    assertEquals(33, names().size());
    assertAll(names().stream().map(name -> () -> compare(name, folder.resolve(name), ranks)));
  }

  private static void compare(String name, Path folder, int ranks) {
    Results results = Results.of(folder);
    assertEquals(ranks, results.summary().ranks());
    IntegralTable expected = Results.readIntegrals(CASES.resolve(name + ".csv"));
    Difference difference = Difference.between(expected, results.integrals());
    assertTrue(difference.size() <= TOLERANCE, name + ": " + difference);
  }

  private static List<String> names() throws IOException {
    try (Stream<Path> files = Files.list(CASES)) {
      return files
          .map(file -> file.getFileName().toString())
          .filter(name -> name.endsWith(".toml"))
          .map(name -> name.replace(".toml", ""))
          .sorted()
          .toList();
    }
  }
}
