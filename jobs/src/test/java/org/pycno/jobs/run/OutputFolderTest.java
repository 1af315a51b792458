package org.pycno.jobs.run;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.pycno.jobs.run.Runs.assertContains;
import static org.pycno.jobs.run.Runs.small;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pycno.jobs.run.RunOptions.Start;
import org.pycno.partition.InputException;

class OutputFolderTest {
  @TempDir Path folder;

  @Test
  void aRunIsNotReplacedUnasked() throws IOException {
    Runs.resumeFor(1, small(), folder);
    assertRefused(folder, Start.REFUSE, "already holds a run");
  }

  @Test
  void overwriteDeletesOnlyWhatARunWrote() throws IOException {
    Runs.run(small(), folder, Start.REFUSE);
    for (String own : List.of("notes.txt", "fields/mean.h5", "checkpoints/keep.h5")) {
      Files.writeString(folder.resolve(own), "mine");
    }
    for (String left :
        List.of("report.html", "fields/000007.h5.3f.partial", "mesh.h5.3f.partial")) {
      Files.writeString(folder.resolve(left), "of the earlier run");
    }
    Run.execute(small(), RunOptions.silent(folder, Start.OVERWRITE).withStepLimit(1));
    assertEquals(
        List.of(
            "case.toml",
            "checkpoints/integrals.csv",
            "checkpoints/keep.h5",
            "checkpoints/step-000000001.h5",
            "fields.xdmf",
            "fields/000000.h5",
            "fields/mean.h5",
            "integrals.csv",
            "integrals.h5",
            "mesh.h5",
            "notes.txt",
            "ranks.csv",
            "run.log",
            "summary.json"),
        List.copyOf(Runs.contents(folder).keySet()));
  }

  @Test
  void aUsersOwnFilesAreNeverReplaced() throws IOException {
    Files.copy(Runs.SMALL, folder.resolve("case.toml"));
    for (Start start : Start.values()) {
      assertRefused(folder, start, "case.toml, which no run wrote");
    }
    assertRefused(folder.resolve("case.toml"), Start.OVERWRITE, "is a file");
  }

  private void assertRefused(Path output, Start start, String words) throws IOException {
    Map<String, Integer> before = Runs.contents(folder);
    assertContains(
        assertThrows(InputException.class, () -> Runs.run(small(), output, start)).getMessage(),
        words);
    assertEquals(before, Runs.contents(folder));
  }
}
