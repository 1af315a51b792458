package org.pycno.jobs.scale;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pycno.io.results.RankTable;
import org.pycno.io.results.Results;
import org.pycno.io.results.RunFolder;
import org.pycno.io.results.Summary;
import org.pycno.jobs.Cli;
import org.pycno.jobs.TinyCase;
import org.pycno.partition.Launches;

class ScaleTest {
  @Test
  void strongAndWeakEfficiencyFollowTheirDefinitions() {
    Measurement base = new Measurement(2, 1000, 8, 0, false, Map.of(), new RankTable(Map.of()));
    Measurement strong = new Measurement(8, 1000, 2.5, 0, false, Map.of(), new RankTable(Map.of()));
    assertEquals(3.2, strong.speedUp(base), 1e-14);
    assertEquals(0.8, strong.efficiency(base), 1e-14);
    assertEquals(
        0.5,
        new Measurement(8, 4000, 16, 0, false, Map.of(), new RankTable(Map.of())).efficiency(base),
        1e-14);
  }

  @Test
  @Launches
  void weakStudyRefinesTheBoxAndMarksSharedCores(@TempDir Path folder) throws IOException {
    Path caseFile = TinyCase.write(folder.resolve("tiny.toml"), 1000);
    ProcessBuilder command =
        Cli.command(
                "scale",
                caseFile.toString(),
                "--ranks=3,1",
                "--weak",
                "--steps=3",
                "--set=time.cfl=0.1")
            .directory(folder.toFile());
    command.environment().put("PYCNO_JAVA_OPTS", "-XX:ActiveProcessorCount=2");
    Cli.Result result = Cli.run(command);
    assertEquals(0, result.exit(), result.err());

    Path study = folder.resolve("runs/tiny-weak");
    Summary refined = Results.of(study.resolve("ranks-3")).summary();
    // 8 × 4 squares, refined by √3 along each axis.
    assertEquals(2 * 14 * 7, refined.cells());
    assertEquals(3 + 3, refined.steps(), "the warm-up and the timed steps");
    assertEquals(6 * 0.002 / Math.sqrt(3), refined.time(), 1e-15);

    List<String> csv = Files.readAllLines(study.resolve("scaling.csv"));
    assertTrue(csv.get(1).matches("1,396,[^,]+,1.0,1.0,[^,]+,\\d+,false,.+"), csv.get(1));
    assertTrue(csv.get(2).matches("3,.*,true,.+"), csv.get(2));
    assertEquals(1, result.out().lines().filter(line -> line.endsWith("oversubscribed")).count());
    double[] residual =
        Files.readAllLines(study.resolve("phases.csv")).stream()
            .filter(line -> line.startsWith("3,residual,"))
            .flatMap(line -> Arrays.stream(line.split(",")).skip(2))
            .mapToDouble(Double::parseDouble)
            .toArray();
    assertTrue(
        0 < residual[0] && residual[0] < residual[1] && residual[1] < residual[2],
        Arrays.toString(residual));
    assertEquals(
        0,
        RankTable.read(new RunFolder(study.resolve("ranks-1"))).get(RankTable.MESSAGES).greatest());
    assertTrue(
        RankTable.read(new RunFolder(study.resolve("ranks-3"))).get(RankTable.MESSAGES).least()
            > 0);
    for (String plot : List.of("speedup.svg", "efficiency.svg", "phases.svg")) {
      assertTrue(Files.readString(study.resolve(plot)).contains("oversubscribed"), plot);
    }
    assertEquals(2, Cli.run(command).exit(), "a second study must not replace the first");
  }
}
