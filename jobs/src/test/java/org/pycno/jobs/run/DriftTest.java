package org.pycno.jobs.run;

import static org.junit.jupiter.api.Assertions.assertFalse;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pycno.io.casefile.Case;
import org.pycno.io.report.Report;
import org.pycno.io.results.Results;

/** What the log and the report say of conservation. */
class DriftTest {
  @Test
  void onlyWhatTheCaseShouldConserveHasADrift(@TempDir Path parent) throws IOException {
    String tank = "mesh={min=[500000,0], max=[500002,1], cells=[4,2]}";
    Case input =
        Runs.small(
            tank,
            "boundary={default='slip'}",
            "physics={gravity=[0,-1], kinematic_viscosity=0.1}",
            "initial={density='1-0.1*erf(3*(x-500001))'}",
            "diagnostics.fronts=true",
            "time.end=0.04");
    Results results = Runs.run(input, parent, RunOptions.Start.REFUSE);
    String log = Files.readString(results.folder().log());
    Runs.assertContains(log, "\n  mass ", "\n  squared density ");
    assertFalse(log.contains("\n  momentum") || log.contains("\n  total energy"), log);

    Report.write(List.of(parent), results.folder().report());
    String page = Files.readString(results.folder().report());
    Runs.assertContains(page, "Mass (relative)", "x from 500000 to 500002", "<td>500001.00");
    assertFalse(page.contains("<th>Momentum") || page.contains("<th>Total energy"));
  }
}
