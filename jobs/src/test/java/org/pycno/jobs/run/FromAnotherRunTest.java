package org.pycno.jobs.run;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pycno.io.results.IntegralTable;
import org.pycno.io.results.Results;
import org.pycno.partition.InputException;
import org.pycno.partition.Launches;
import org.pycno.partition.OnRanks;

/** {@code --from}: a run that starts where another, on another mesh, has got to. */
class FromAnotherRunTest {
  private static final String SAND =
      "scalars.sand={initial='0.5+0.5*tanh(9*x)', excess_density=0.1}";
  private static final String FINER =
      "mesh={min=[-1,0], max=[1,1], cells=[11,7], split='none', map=['x','y^1.2']}";

  @TempDir static Path shared;
  private static IntegralTable coarse;
  @TempDir Path folder;

  @BeforeAll
  static void runOnTheCoarseMesh() {
    coarse =
        Runs.run(Runs.small(SAND, "discretization.bounded=true"), shared, RunOptions.Start.REFUSE)
            .integrals();
  }

  private static Results goOn(Path earlier, Path into, String... overrides) {
    Run.execute(
        Runs.small(
            Stream.concat(Stream.of(SAND, "time.end=0.24"), Stream.of(overrides))
                .toArray(String[]::new)),
        RunOptions.silent(into, RunOptions.Start.RESUME).startingFrom(earlier));
    return Results.of(into);
  }

  private static void assertCarriesOn(IntegralTable next, double span) {
    assertEquals(0.2, next.value("time", 0));
    for (String total : List.of("mass", "sand_total")) {
      assertEquals(span * coarse.last(total), next.value(total, 0), 1e-14);
    }
    assertTrue(
        next.value("sand_min", 0) >= coarse.last("sand_min")
            && next.value("sand_max", 0) <= coarse.last("sand_max"));
    assertEquals(
        span * coarse.last("kinetic_energy"),
        next.value("kinetic_energy", 0),
        0.02 * span * coarse.last("kinetic_energy"));
    // Mass is kept only by a velocity that is free of divergence.
    assertEquals(next.value("mass", 0), next.last("mass"), 1e-13);
  }

  @Test
  @Launches
  void keepsTotalsAndBoundsOnAnyCellsAndRanks() throws IOException {
    Map<String, Integer> before = Runs.contents(shared);
    Results alone =
        goOn(
            shared,
            folder.resolve("alone"),
            FINER,
            "time.scheme=bdf2",
            "discretization.degree.velocity=4");
    assertCarriesOn(alone.integrals(), 1);
    OnRanks.run(3, FromAnotherRunTest.class, shared.toString(), folder.resolve("three").toString());
    Runs.assertSameRun(alone, Results.of(folder.resolve("three")));
    assertEquals(before, Runs.contents(shared));
  }

  public static void main(String[] arguments) {
    OnRanks.asRank(
        () ->
            goOn(
                Path.of(arguments[0]),
                Path.of(arguments[1]),
                FINER,
                "time.scheme=bdf2",
                "discretization.degree.velocity=4"));
  }

  @Test
  void repeatsAPlaneFlowAcrossASpan() {
    assertCarriesOn(
        goOn(
                shared,
                folder,
                "mesh={min=[-1,0,0], max=[1,1,0.5], cells=[6,3,3], periodic=['z']}",
                "physics.gravity=[0,-1,0]")
            .integrals(),
        0.5);
  }

  @Test
  void aLongerTankTakesTheCasesValuesBeyondTheOldEnd() throws IOException {
    Results longer = goOn(shared, folder, "mesh.max=[2,1]", "mesh.cells=[9,3]");
    assertEquals(coarse.last("sand_total") + 1, longer.integrals().value("sand_total", 0), 1e-3);
    Runs.assertContains(Files.readString(longer.folder().log()), "nodes lie outside");
  }

  @Test
  void mistakesAreRefusedWithTheirCause() {
    Runs.assertContains(
        assertThrows(InputException.class, () -> goOn(folder.resolve("none"), folder)).getMessage(),
        "not the folder of a run");
    Runs.assertContains(
        assertThrows(InputException.class, () -> goOn(shared, folder, "time.end=0.1")).getMessage(),
        "raise time.end");
    Runs.assertContains(
        assertThrows(InputException.class, () -> goOn(shared, folder, "initial.density=1"))
            .getMessage(),
        "initial.density is uniform");
    RunOptions ontoItself =
        RunOptions.silent(shared, RunOptions.Start.OVERWRITE).startingFrom(shared);
    Runs.assertContains(
        assertThrows(InputException.class, () -> Run.execute(Runs.small("time.end=1"), ontoItself))
            .getMessage(),
        "another folder");
  }
}
