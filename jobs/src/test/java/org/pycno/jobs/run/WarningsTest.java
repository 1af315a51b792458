package org.pycno.jobs.run;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pycno.io.casefile.Case;
import org.pycno.io.casefile.CaseFile;
import org.pycno.io.report.Report;
import org.pycno.io.results.Results;

/** A run's warnings, in its summary and its report. */
class WarningsTest {
  @TempDir Path folder;

  /** The name is markup, and stands in each warning of the case. */
  private static Case spun(String... overrides) throws IOException {
    String text = Files.readString(Runs.SMALL).replace("[physics]", "[physics]\nrotation = 1");
    return CaseFile.parse("<b>tank", text, Path.of(""), List.of(overrides));
  }

  @Test
  void warningsOutlastResumptionsAndHeadTheReport() throws IOException {
    Runs.resumeFor(1, spun(), folder);
    Runs.resumeFor(1, spun("time.step=0.01"), folder);
    Results results = Runs.resumeFor(1, spun("time.step=0.01"), folder);
    List<String> warnings = results.summary().warnings();
    assertEquals(2, warnings.size(), warnings.toString());
    Runs.assertContains(warnings.get(0), "<b>tank", "physics.rotation");
    Runs.assertContains(warnings.get(1), "time.step is 0.01, but was 0.02");

    Report.write(List.of(folder), results.folder().report());
    String page = Files.readString(results.folder().report());
    assertFalse(page.contains("<b>tank"));
    int shown = page.indexOf("<p class='warning'>&lt;b&gt;tank");
    assertTrue(shown > 0 && shown < page.indexOf("<h2>Overview"));

    assertEquals(
        List.of(),
        Runs.run(Runs.small("time.end=0.02"), folder, RunOptions.Start.OVERWRITE)
            .summary()
            .warnings());
  }

  @Test
  void aSummaryWithoutWarningsStillOpens() throws IOException {
    Files.writeString(
        folder.resolve("summary.json"),
        "{\"format_version\":1, \"name\":\"old\", \"status\":\"finished\", \"timers\":{}, \"versions\":{}}");
    assertEquals(List.of(), Results.of(folder).summary().warnings());
  }

  @Test
  void aRecurringWarningLeavesRoomForOthers() {
    Warnings first = new Warnings();
    IntStream.range(0, 500).forEach(step -> first.add("Step " + step + " is retried"));
    Warnings resumed = new Warnings();
    resumed.add("Step 501 is retried");
    resumed.add("The dye has left its range");
    resumed.follow(first.list());
    assertEquals(11, resumed.list().size());
    assertEquals("Step 9 is retried (run.log has any more of this kind)", resumed.list().get(9));
    assertEquals("The dye has left its range", resumed.list().get(10));
  }
}
