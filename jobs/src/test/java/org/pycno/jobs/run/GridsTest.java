package org.pycno.jobs.run;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.jhdf.HdfFile;
import io.jhdf.WritableHdfFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pycno.io.casefile.Case;
import org.pycno.io.report.Report;
import org.pycno.io.results.Results;
import org.pycno.io.results.RunFolder;
import org.pycno.io.results.Snapshot;
import org.pycno.partition.InputException;
import org.pycno.partition.Launches;
import org.pycno.partition.OnRanks;
import org.pycno.solver.model.InitialState;

/** Slices and coarse grids on the way out, and fields on a grid on the way in. */
class GridsTest {
  private static final String[] STILL = {
    "mesh={min=[-1,0,0], max=[1,1,1], cells=[3,2,2]}",
    "physics={}",
    "initial.density=2+x*y-z/2",
    "output.precision=single",
    "output.grids={plane={points=[5,1,3], min=[-1,0.3,0], max=[3,0.3,1], every=0.05}, whole={points=[3,2,4]}}"
  };

  @TempDir Path folder;

  @Test
  @Launches
  void eachGridHasTheFieldAtItsPointsAndTimesThroughAResumption() throws IOException {
    OnRanks.run(2, GridsTest.class, folder.toString());
    RunFolder run = new RunFolder(folder);
    Files.delete(run.checkpoint(4));
    Runs.run(Runs.small(STILL), folder, RunOptions.Start.RESUME);
    for (int index = 0; index <= 4; index++) {
      try (HdfFile file = new HdfFile(run.gridFile("plane", index))) {
        assertEquals(0.05 * index, (double) file.getAttribute("time").getData(), 1e-15);
        float[][][] density = (float[][][]) file.getDatasetByPath("density").getData();
        assertArrayEquals(
            new float[] {1.45f, 1.75f, 2.05f, Float.NaN, Float.NaN}, density[1][0], 1e-6f);
        assertArrayEquals(
            new int[] {3, 1, 5, 3}, file.getDatasetByPath("velocity").getDimensions());
      }
    }
    assertEquals(5, Files.readString(run.gridIndex("plane")).split("<Time ", -1).length - 1);
    assertEquals(
        List.of(0.0, 0.1, 0.2),
        Results.of(folder).snapshots().stream().map(Snapshot::time).toList());
    assertTrue(Files.exists(run.gridFile("whole", 2)) && Files.notExists(run.gridFile("whole", 3)));
    Report.write(List.of(folder), run.report());
    assertFalse(Files.readString(run.report()).contains("No pictures"));
    Runs.run(Runs.small(), folder, RunOptions.Start.OVERWRITE);
    assertTrue(Files.notExists(run.gridFile("plane", 0)));
  }

  public static void main(String[] arguments) {
    OnRanks.asRank(() -> Runs.resumeFor(4, Runs.small(STILL), Path.of(arguments[0])));
  }

  private String field(String keys) {
    Path file = folder.resolve("start.h5");
    if (Files.notExists(file)) {
      try (WritableHdfFile out = HdfFile.write(file)) {
        // 1 + y + x y at x = −1, 0, 1 and y = 0, 1.
        out.putDataset("rho", new float[][] {{1, 1, 1}, {1, 2, 3}});
      }
    }
    return "initial.density={file='" + file + "', " + keys + "}";
  }

  @Test
  void anInitialFieldIsLinearBetweenTheFilesPoints() {
    Case input = Runs.small(field("dataset='rho', axes='yx'"));
    assertEquals(
        1 + 0.3 + 0.4 * 0.3, input.problem().initial().density().at(0.4, 0.3, 0, 0, 0), 1e-15);
    assertEquals(
        3, Runs.resumeFor(0, input, folder.resolve("run")).integrals().last("mass"), 1e-14);
  }

  @Test
  void aCaseStartsFromTheGridOfAnotherRun() {
    // The grid is longer than the tank, so that it has points without values.
    Runs.resumeFor(
        0,
        Runs.small(
            "mesh={min=[-1,0,0], max=[1,1,1], cells=[3,2,2], periodic=['x']}",
            "physics={}",
            "initial={density='2+y+z/2', velocity=['y-z',0,0]}",
            "output.grids.all={points=[7,3,2], min=[-1,0,-1], max=[2,2,0.5]}"),
        folder);
    String from =
        "file='" + new RunFolder(folder).gridFile("all", 0) + "', axes='zyx', coordinates=true";
    InitialState start =
        Runs.small(
                "mesh={min=[-1,0,0], max=[1,1,1], cells=[2,2,2]}",
                "physics={}",
                "initial.density={dataset='density', " + from + "}",
                "initial.velocity=[{dataset='velocity', component='x', " + from + "}, 0, 0]")
            .problem()
            .initial();
    assertEquals(2 + 0.3 + 0.25, start.density().at(0.9, 0.3, 0.5, 0, 0), 1e-12);
    assertEquals(0.3 - 0.5, start.velocity().get(0).at(0.9, 0.3, 0.5, 0, 0), 1e-9);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "dataset='roh', axes='yx' | has no dataset",
        "dataset='rho' | order of the dataset's indices",
        "dataset='rho', axes='xx' | each once",
        "dataset='rho', axes='x' | shape [2, 3]"
      })
  void aMistakeInAnInitialFieldIsRefusedWithItsCause(String keys, String cause) {
    Runs.assertContains(
        assertThrows(InputException.class, () -> Runs.small(field(keys))).getMessage(),
        "initial.density",
        cause);
  }
}
