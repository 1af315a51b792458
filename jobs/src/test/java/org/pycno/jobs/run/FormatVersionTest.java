package org.pycno.jobs.run;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pycno.io.casefile.CaseFile;
import org.pycno.io.results.Results;
import org.pycno.io.results.Snapshot;
import org.pycno.io.results.Summary;
import org.pycno.jobs.resilience.Difference;
import org.pycno.jobs.run.RunOptions.Start;

/**
 * Runs that release 0.1.0 stopped halfway must stay readable and resumable. Never write these
 * folders again: a new format gets new ones beside them.
 */
class FormatVersionTest {
  @ParameterizedTest
  @CsvSource({
    "format-1/crank-nicolson, reference/swirl-p1p2p1.csv",
    "format-1/bdf4, format-1/bdf4-uninterrupted.csv"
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
  }
}
