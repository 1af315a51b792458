package org.pycno.jobs.run;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.jhdf.HdfFile;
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
import org.pycno.jobs.run.RunOptions.Start;

/** Ordinary cases with scalars, and what a run says about them. */
class ScalarPitfallsTest {
  @TempDir Path folder;

  private Results run(String name, Start start, String... overrides) {
    Path file = Runs.RESOURCES.resolve("pitfalls/" + name + ".toml");
    return Runs.run(CaseFile.read(file, List.of(overrides)), folder, start);
  }

  private IntegralTable integrals(String name, String... overrides) {
    return run(name, Start.OVERWRITE, overrides).integrals();
  }

  private static long warnings(Results run, String part) {
    return run.summary().warnings().stream().filter(text -> text.contains(part)).count();
  }

  @ParameterizedTest
  @ValueSource(strings = {"crank-nicolson", "bdf2", "rk4"})
  void aDyeChangesNeitherAStabilisedFlowNorItsSalt(String name) {
    String scheme = "time.scheme=" + name;
    String[] brief = {scheme, "time.end=0.1", "time.step=0.005"};
    IntegralTable dyed = integrals("dye-changes-flow", brief);
    IntegralTable plain =
        integrals(
            "dye-changes-flow",
            Stream.concat(Stream.of(brief), Stream.of("scalars.dye.initial=1"))
                .toArray(String[]::new));
    for (String column : List.of("kinetic_energy", "artificial_dissipation", "front_dense")) {
      assertTrue(plain.last(column) > 0, column);
      assertEquals(1, dyed.last(column) / plain.last(column), 1e-7, column);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"crank-nicolson", "bdf3", "rk4"})
  void stillWaterWithoutDyeStaysSoBesideADyedSea(String scheme) {
    IntegralTable run = integrals("open-zero-scalar-crash", "time.scheme=" + scheme, "time.end=1");
    assertEquals(0, run.last("kinetic_energy"), 1e-20);
    assertEquals(0, run.last("dye_max"), 1e-10);
    IntegralTable clear =
        integrals(
            "open-zero-scalar-crash",
            "time.scheme=" + scheme,
            "time.end=1",
            "boundary.xmax.values.dye=0");
    assertEquals(clear.rowCount(), run.rowCount(), "round-off must not shorten the steps");
  }

  @Test
  void aScalarThatLeavesItsRangeIsNamedOnce() {
    String[] rough = {"discretization.stabilization=false", "time.end=0.5"};
    Results run = run("dye-changes-flow", Start.OVERWRITE, rough);
    assertTrue(run.integrals().last("dye_max") > 1.1);
    assertEquals(1, warnings(run, "the scalar dye has left"));
    Results bounded =
        run("dye-changes-flow", Start.OVERWRITE, rough[0], rough[1], "discretization.bounded=true");
    assertEquals(0, warnings(bounded, "has left"));
  }

  /** The velocity is sin t. */
  @Test
  void averagesThatBeginLateSaySo() {
    String name = "averages-late-start";
    String early = "diagnostics.averages_from=1";
    run(name, Start.OVERWRITE);
    run(name, Start.RESUME, "time.end=5", early);
    Results late = run(name, Start.RESUME, "time.end=7", early);
    assertEquals(1, warnings(late, "The averages begin at t = 4"));
    assertAveragesFrom(4, late.folder().snapshot(3));
    Results whole = run(name, Start.OVERWRITE, "time.end=7", early);
    assertEquals(0, warnings(whole, "The averages begin"));
    assertAveragesFrom(1, whole.folder().snapshot(1));
  }

  private static void assertAveragesFrom(double from, Path file) {
    try (HdfFile snapshot = new HdfFile(file)) {
      assertEquals(from, snapshot.getAttribute("averages_from").getData());
      double[][] mean = (double[][]) snapshot.getDatasetByPath("mean_velocity").getData();
      assertEquals((Math.cos(from) - Math.cos(7)) / (7 - from), mean[0][0], 0.01);
    }
  }

  /** The current's edge, at 2% of the lock's sand, is at 4.54. It may be missed by two cells. */
  @Test
  void theDefaultFrontFollowsACurrentThatSettles() {
    assertEquals(4.54, integrals("fronts-settling").last("front_dense"), 2.0 / 6);
  }

  @Test
  void aFrontThatSinksBelowAGivenLevelIsReportedLost() {
    Results run =
        run(
            "fronts-settling",
            Start.OVERWRITE,
            "diagnostics.fronts={level=0.9}",
            "scalars.sand.settling_speed=1",
            "time.end=2");
    assertEquals(Double.NaN, run.integrals().last("front_dense"));
    assertEquals(1, warnings(run, "front_dense is lost"));
  }
}
