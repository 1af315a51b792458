package org.pycno.jobs.run;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.jhdf.HdfFile;
import io.jhdf.api.Group;
import io.jhdf.api.Node;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pycno.io.casefile.Case;
import org.pycno.io.casefile.CaseFile;
import org.pycno.io.report.Report;
import org.pycno.io.results.IntegralTable;
import org.pycno.io.results.Results;
import org.pycno.io.results.Snapshot;
import org.pycno.io.results.Summary;
import org.pycno.jobs.resilience.Difference;
import org.pycno.jobs.run.RunOptions.Start;
import org.pycno.partition.InputException;

/**
 * Runs that were stopped halfway, in each format, must stay readable and resumable. Never write
 * these folders again: a new format gets new ones beside them.
 */
class FormatVersionTest {
  @ParameterizedTest
  @CsvSource({
    "format-1/crank-nicolson, reference/swirl-p1p2p1.csv",
    "format-1/bdf4, format-1/bdf4-uninterrupted.csv",
    "format-2/crank-nicolson, reference/swirl-p1p2p1.csv"
  })
  void anOldRunOpensAndResumes(String fixture, String expected, @TempDir Path folder)
      throws IOException {
    Runs.copy(Runs.RESOURCES.resolve(fixture), folder);
    Results results = Results.of(folder);
    assertEquals(Summary.Status.STOPPED, results.summary().status());
    assertEquals(5, results.summary().steps());
    assertEquals(6, results.integrals().rowCount());
    assertEquals(List.of(new Snapshot(0, 0, 0)), results.snapshots());

    Runs.run(CaseFile.read(results.folder().caseFile(), List.of()), folder, Start.RESUME);
    Runs.assertContains(Files.readString(results.folder().log()), "Resuming at step 5");
    Difference difference =
        Difference.between(
            Results.readIntegrals(Runs.RESOURCES.resolve(expected)), results.integrals());
    assertTrue(difference.size() <= 1e-10, difference.toString());
    assertEquals(2, results.snapshots().size());
    assertFalse(Files.readString(results.folder().log()).contains("has changed"));
  }

  /** Commit 3a90012 wrote both this run and the uninterrupted one. */
  @Test
  void anExplicitRunKeepsItsScalarsDepositsAveragesAndBudget(@TempDir Path folder)
      throws IOException {
    Runs.copy(Runs.RESOURCES.resolve("format-2/rk4"), folder);
    Results whole = Results.of(Runs.RESOURCES.resolve("format-2/rk4-uninterrupted"));
    Results results = Results.of(folder);
    assertEquals(Summary.Status.STOPPED, results.summary().status());
    assertEquals(5, results.summary().steps());
    assertEquals(List.of(5L), results.folder().checkpointSteps());
    assertEquals(List.of(new Snapshot(0, 0, 0)), results.snapshots());
    assertEquals(whole.integrals().columns(), results.integrals().columns());
    for (String column : whole.integrals().columns()) {
      assertArrayEquals(
          Arrays.copyOf(whole.integrals().column(column), 6),
          results.integrals().column(column),
          1e-14,
          column);
    }
    Report.write(List.of(folder), results.folder().report());
    Runs.assertContains(Files.readString(results.folder().report()), "sand", "salt", "image/png");

    Runs.run(CaseFile.read(results.folder().caseFile(), List.of()), folder, Start.RESUME);
    String log = Files.readString(results.folder().log());
    Runs.assertContains(log, "Resuming at step 5");
    assertFalse(log.contains("has changed") || log.contains("starts again"), log);
    Difference difference = Difference.between(whole.integrals(), results.integrals());
    assertTrue(difference.size() <= 1e-10, difference.toString());
    assertEquals(List.of(new Snapshot(0, 0, 0), new Snapshot(1, 10, 0.02)), results.snapshots());
    try (HdfFile expected = new HdfFile(whole.folder().snapshot(1));
        HdfFile actual = new HdfFile(results.folder().snapshot(1))) {
      List<String> fields = datasets(expected).toList();
      assertTrue(
          fields.containsAll(List.of("/salt", "/sand_deposit", "/mean_sand", "/variance_sand")));
      for (String field : fields) {
        assertArrayEquals(
            (double[]) expected.getDatasetByPath(field).getDataFlat(),
            (double[]) actual.getDatasetByPath(field).getDataFlat(),
            1e-10,
            field);
      }
    }
  }

  private static Stream<String> datasets(Node node) {
    return node instanceof Group group
        ? group.getChildren().values().stream().flatMap(FormatVersionTest::datasets)
        : Stream.of(node.getPath());
  }

  /** Release 0.1.0 gave such a case si-medmac, which is no longer the default. */
  @Test
  void aCaseThatNamesNoFormulationResumesWithTheOneItBeganWith(@TempDir Path folder)
      throws IOException {
    Runs.copy(Runs.RESOURCES.resolve("format-1/bdf4"), folder);
    Path stored = Results.of(folder).folder().caseFile();
    Case named = CaseFile.read(stored, List.of("discretization.formulation=te-medmac"));
    Runs.assertContains(
        assertThrows(InputException.class, () -> Runs.run(named, folder, Start.RESUME))
            .getMessage(),
        "total_energy");

    Results results =
        Runs.run(
            CaseFile.read(stored, List.of("discretization.formulation=")), folder, Start.RESUME);

    IntegralTable expected =
        Results.readIntegrals(Runs.RESOURCES.resolve("format-1/bdf4-uninterrupted.csv"));
    assertTrue(Difference.between(expected, results.integrals()).size() <= 1e-10);
    Runs.assertContains(Files.readString(stored), "si-medmac");
  }
}
