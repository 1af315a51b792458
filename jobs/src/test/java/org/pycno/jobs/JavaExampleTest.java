package org.pycno.jobs;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pycno.partition.Launches;

@Launches
class JavaExampleTest {
  /**
   * No front is faster than Benjamin's 0.5 √(g′H) by much, even at this density ratio, and one that
   * starts from rest averages over half of that.
   */
  @Test
  void theManualsProgramRuns(@TempDir Path folder) throws IOException {
    String page = Files.readString(Cli.ROOT.resolve("docs/java.md"));
    Path source = Files.writeString(folder.resolve("Front.java"), page.split("```(java)?", -1)[1]);
    Cli.Result result =
        Cli.run(
            new ProcessBuilder(
                System.getProperty("java.home") + "/bin/java",
                "@" + Cli.ROOT.resolve("jobs/src/dist/conf/jvm.options"),
                "-cp",
                ClassArchive.CLASS_PATH,
                source.toString()));
    assertEquals(0, result.exit(), result.err());
    double froude =
        0.5
            / Double.parseDouble(result.out().replace("The front arrives at t = ", ""))
            / Math.sqrt(0.3);
    assertTrue(froude > 0.25 && froude < 0.6, result.out());
  }
}
