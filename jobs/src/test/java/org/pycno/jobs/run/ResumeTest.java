package org.pycno.jobs.run;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.pycno.jobs.run.Runs.assertContains;
import static org.pycno.jobs.run.Runs.assertSameRun;
import static org.pycno.jobs.run.Runs.small;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pycno.io.casefile.Case;
import org.pycno.io.casefile.CaseFile;
import org.pycno.io.results.IntegralTable;
import org.pycno.io.results.Results;
import org.pycno.io.results.RunFolder;
import org.pycno.io.results.Snapshot;
import org.pycno.io.results.Summary.Status;
import org.pycno.jobs.run.RunOptions.Start;
import org.pycno.partition.InputException;
import org.pycno.partition.Launches;
import org.pycno.partition.OnRanks;

class ResumeTest {
  private static final Map<String, List<String>> VARIANTS =
      Map.of(
          "crank-nicolson",
          List.of(),
          "bdf4",
          List.of("time.scheme=bdf4", "time.cfl=0.001"),
          "periodic",
          List.of("mesh.periodic=['x']", "time.scheme=bdf2"),
          "turbid",
          List.of(
              "time.scheme=bdf3",
              "initial.density=1",
              "boundary.xmax=open",
              "sponge.rate=1+x",
              "discretization.bounded=true",
              "scalars.sand={initial='1-x*y', diffusivity=0.01, excess_density=0.5, settling_speed=0.1}",
              "diagnostics={budget=true, boundaries=['xmax','ymin'], averages_from=0.01, wall_shear=true}"),
          "explicit",
          List.of(
              "time.scheme=rk4",
              "mesh.split=none",
              "initial.density=1",
              "scalars.sand={initial='1-x*y', excess_density=0.5, settling_speed=0.1}"),
          "everything-on",
          List.of(
              "discretization.stabilization=true",
              "diagnostics={fronts=true, budget=true, mixing=true, probes=[[0.1, 0.3]]}"));

  @TempDir static Path shared;
  private static Results uninterrupted;

  @TempDir Path folder;

  @BeforeAll
  static void runWithoutInterruption() {
    uninterrupted = Runs.run(small(), shared, Start.REFUSE);
  }

  @Test
  @Launches
  void continuesOnAnyNumberOfRanks() throws IOException {
    // The first stop falls inside the start-up of BDF4, and the second after it.
    OnRanks.run(3, ResumeTest.class, folder.toString(), "2");
    OnRanks.run(2, ResumeTest.class, folder.toString(), "5");
    for (String name : VARIANTS.keySet()) {
      assertEquals(7, Results.of(folder.resolve(name)).summary().steps());
      assertSameRun(
          Runs.run(variant(name), folder.resolve(name + "-whole"), Start.REFUSE),
          Runs.run(variant(name), folder.resolve(name), Start.RESUME));
    }
  }

  public static void main(String[] arguments) {
    OnRanks.asRank(
        () -> {
          for (String name : VARIANTS.keySet().stream().sorted().toList()) {
            Runs.resumeFor(
                Long.parseLong(arguments[1]), variant(name), Path.of(arguments[0], name));
          }
        });
  }

  @Test
  void canStopBeforeTheFirstStepAndAfterEveryStep() throws IOException {
    Results results = Runs.resumeFor(0, small(), folder);
    while (results.summary().status() == Status.STOPPED) {
      Runs.resumeFor(1, small(), folder);
    }
    assertSameRun(uninterrupted, results);
    assertEquals(List.of(9L, 10L), results.folder().checkpointSteps());
  }

  @Test
  void aFinishedRunIsLeftAloneUntilItsEndIsRaised() throws IOException {
    Runs.run(small("time.end=0.1"), folder, Start.REFUSE);
    Map<String, Integer> before = Runs.contents(folder);
    Runs.run(small("time.end=0.1"), folder, Start.RESUME);
    assertEquals(before, Runs.contents(folder));
    Case asItRan = CaseFile.read(folder.resolve("case.toml"), List.of("time.end=0.2"));
    assertSameRun(uninterrupted, Runs.run(asItRan, folder, Start.RESUME));
  }

  @Test
  void outputAndPhysicsMayChange() throws IOException {
    Runs.resumeFor(5, small(), folder);
    Files.delete(folder.resolve("fields/000000.h5"));
    Case changed = small("output.fields_every=0.04", "exact.density=1", "physics.diffusivity=0.03");
    Results results = Runs.run(changed, folder, Start.RESUME);
    assertEquals(
        List.of(0.1, 0.12, 0.16, 0.2), results.snapshots().stream().map(Snapshot::time).toList());
    assertFalse(Files.readString(results.folder().xdmf()).contains("000000.h5"));
    double[] error = results.integrals().column("error_density");
    assertTrue(Double.isNaN(error[5]) && Double.isFinite(error[6]), Arrays.toString(error));
    assertContains(
        Files.readString(results.folder().log()),
        "physics.diffusivity is 0.03, but was 0.02",
        "000000.h5 is missing");
  }

  @Test
  void stabilizationMayBeSwitchedOnAsTheLogSuggests() throws IOException {
    String budget = "diagnostics.budget=true";
    Runs.resumeFor(5, small(budget), folder);
    Results results =
        Runs.run(small(budget, "discretization.stabilization=true"), folder, Start.RESUME);
    double[] dissipated = results.integrals().column("artificial_dissipation");
    assertEquals(0, dissipated[5]);
    assertTrue(dissipated[6] > 0);
    double[] mass = results.integrals().column("mass");
    assertEquals(mass[0], mass[10], 1e-11);
    assertContains(Files.readString(results.folder().log()), "changed", "stabilization is");
  }

  @Test
  void anEndMovedToTheCheckpointStillGetsItsSnapshot() {
    double time = Runs.resumeFor(2, small(), folder).summary().time();
    Results results = Runs.run(small("time.end=" + time), folder, Start.RESUME);
    assertEquals(new Snapshot(1, 2, time), results.snapshots().get(1));
  }

  @Test
  void anotherMeshOrDiscretizationIsRefusedByName() throws IOException {
    Runs.resumeFor(4, small(), folder);
    assertRefused(small("mesh.cells=[6,4]"), "mesh.cells is [6, 4], but was [6, 3]");
    assertRefused(small("mesh.max=[1,2]"), "same number of cells", "mesh.max");
    assertRefused(small("mesh.periodic=['x']"), "mesh.periodic");
    assertRefused(small("discretization.degree.density=1"), "degree.density is 1, but was 2");
    assertRefused(small("discretization.form=mixed"), "form is mixed, but was momentum");
    assertRefused(small("time.scheme=bdf2"), "time.scheme is bdf2, but was crank-nicolson");
    assertRefused(small("scalars.dye={}"), "scalars is dye, but was not set");
    assertRefused(small("initial.density=1"), "initial.density is 1");
    assertRefused(small("time.end=0.05"), "time.end is 0.05");
  }

  @Test
  void fallsBackFromADamagedCheckpointAndRedoesWhatFollowed() throws IOException {
    RunFolder run = Runs.resumeFor(5, small(), folder).folder();
    Files.write(run.checkpoint(5), Arrays.copyOf(Files.readAllBytes(run.checkpoint(5)), 9000));
    Files.writeString(run.integralsCsv(), "step,ti");
    assertEquals(1, Runs.resumeFor(1, small(), folder).snapshots().size());
    assertEquals(List.of(3L, 4L), run.checkpointSteps());
    assertSameRun(uninterrupted, Runs.run(small(), folder, Start.RESUME));
    assertContains(Files.readString(run.log()), "WARN", "005.h5 is damaged", "Falling back");
  }

  @Test
  void theIntegralsComeFromEitherCopyAndTheRunGoesOnWithoutBoth() throws IOException {
    RunFolder run = Runs.resumeFor(4, small(), folder).folder();
    Files.writeString(
        run.journal(), Files.readString(run.journal()).replaceFirst("0\\.02", "0.03"));
    assertArrayEquals(
        Arrays.copyOf(uninterrupted.integrals().column("time"), 7),
        Runs.resumeFor(2, small(), folder).integrals().column("time"));

    Files.delete(run.journal());
    Files.writeString(run.integralsCsv(), "as a spreadsheet saved it");
    IntegralTable rest = Runs.run(small(), folder, Start.RESUME).integrals();
    assertArrayEquals(new double[] {7, 8, 9, 10}, rest.column("step"));
    assertEquals(
        uninterrupted.integrals().last("kinetic_energy"), rest.last("kinetic_energy"), 1e-10);
    assertEquals(
        "as a spreadsheet saved it",
        Files.readString(folder.resolve("integrals-until-step-6.csv")));
    assertContains(Files.readString(run.log()), "WARN", "the table starts again");
  }

  @Test
  void neverStartsAgainOverARunThatHadCheckpoints() throws IOException {
    RunFolder run = Runs.resumeFor(2, small(), folder).folder();
    Files.writeString(run.checkpoint(2), "");
    assertRefused(small(), "is damaged", "No checkpoint is left");
    Files.delete(run.checkpoint(2));
    assertRefused(small(), "holds none");
  }

  private void assertRefused(Case input, String... words) throws IOException {
    Map<String, Integer> before = Runs.contents(folder);
    InputException refusal =
        assertThrows(InputException.class, () -> Runs.run(input, folder, Start.RESUME));
    assertContains(refusal.getMessage(), words);
    assertEquals(before, Runs.contents(folder));
  }

  private static Case variant(String name) {
    return small(VARIANTS.get(name).toArray(String[]::new));
  }
}
