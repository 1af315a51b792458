package org.pycno.jobs.run;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.jhdf.HdfFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pycno.io.casefile.Case;
import org.pycno.io.casefile.CaseFile;
import org.pycno.io.results.Results;
import org.pycno.jobs.resilience.Difference;
import org.pycno.jobs.run.RunOptions.Start;
import org.pycno.partition.Launches;
import org.pycno.partition.OnRanks;

/** The scalars' balances in whole runs: their warning, the closing summary and resumptions. */
class BalanceWatchTest {
  private static final String CHANNEL =
      """
      [mesh]
      min = [0, 0]
      max = [1, 1]
      cells = [4, 4]
      split = "none"
      [physics]
      gravity = [0, -1]
      kinematic_viscosity = 0.02
      [initial]
      density = 1
      [scalars.sand]
      initial = "0.5 + 0.4*x"
      diffusivity = 0.05
      settling_speed = 0.2
      excess_density = 1
      [boundary]
      xmin = { velocity = ["y*(y - 0.4)", 0], values = { sand = 0.5 } }
      xmax = "outflow"
      ymin = { velocity = "no-slip", values = { sand = 0.2 } }
      ymax = { velocity = "slip", values = { sand = 0.6 } }
      [time]
      end = 0.2
      step = 0.025
      [solver]
      tolerance = 1e-13
      """;

  @TempDir Path folder;

  private static Case channel(String... overrides) {
    return CaseFile.parse("channel", CHANNEL, Path.of(""), List.of(overrides));
  }

  @ParameterizedTest
  @ValueSource(strings = {"crank-nicolson", "bdf2", "rk4"})
  void aResumptionChangesNoAccount(String scheme) throws IOException {
    Case input = channel("time.scheme=" + scheme);
    Results whole = Runs.run(input, folder.resolve("whole"), Start.OVERWRITE);
    Runs.resumeFor(3, input, folder.resolve("parts"));
    assertSameAccounts(whole, Runs.run(input, folder.resolve("parts"), Start.RESUME));

    String log = Files.readString(whole.folder().log());
    Runs.assertContains(log, "  sand balance");
    assertFalse(log.contains("does not close"), log);
  }

  @Test
  @Launches
  void threeRanksKeepTheSameAccounts() {
    OnRanks.run(3, BalanceWatchTest.class, folder.resolve("three").toString());
    assertSameAccounts(
        Runs.run(channel(), folder.resolve("one"), Start.OVERWRITE),
        Results.of(folder.resolve("three")));
  }

  public static void main(String[] arguments) {
    OnRanks.asRank(() -> Runs.run(channel(), Path.of(arguments[0]), Start.OVERWRITE));
  }

  private static void assertSameAccounts(Results expected, Results actual) {
    Difference difference = Difference.between(expected.integrals(), actual.integrals());
    assertTrue(difference.size() <= 1e-10, difference.toString());
    assertArrayEquals(depositMap(expected), depositMap(actual), 1e-10);
    assertEquals(expected.summary().warnings(), actual.summary().warnings());
  }

  private static double[] depositMap(Results run) {
    try (HdfFile last = new HdfFile(run.folder().snapshot(run.snapshots().size() - 1))) {
      return (double[]) last.getDatasetByPath("/profiles/sand_deposit").getDataFlat();
    }
  }

  @Test
  void aClosedTankShowsItsScalarAndNotTheMassOfItsUniformDensity() throws IOException {
    Results run = Runs.run(channel("boundary={default='slip'}"), folder, Start.OVERWRITE);
    String log = Files.readString(run.folder().log());
    String closing = log.substring(log.indexOf("Finished at"));
    Runs.assertContains(closing, "  sand balance           7.00000000e-01   7.00000000e-01");
    assertFalse(closing.contains("  mass"), closing);
    assertFalse(run.integrals().columns().contains("sand_left"));
  }

  /** The outlet's sixth power is no cubic, so at the nodes more leaves than enters. */
  @Test
  void velocitiesThatDoNotBalanceAtTheNodesDrawAWarning() {
    Case input =
        channel(
            "mesh.cells=[2,1]",
            "boundary={xmin={velocity=[1,0], values={sand=1}}, xmax={velocity=['7*y^6',0]}, default='slip'}",
            "scalars.sand={initial=1, diffusivity=0.1}",
            "time.end=0.5");
    List<String> warnings = Runs.run(input, folder, Start.OVERWRITE).summary().warnings();
    assertEquals(
        1,
        warnings.stream().filter(text -> text.contains("balance of sand does not close")).count(),
        warnings.toString());
  }
}
