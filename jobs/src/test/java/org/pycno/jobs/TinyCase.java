package org.pycno.jobs;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.pycno.io.casefile.CaseFile;
import org.pycno.io.results.Results;
import org.pycno.jobs.run.Ending;
import org.pycno.jobs.run.Run;
import org.pycno.jobs.run.RunOptions;

/** A lock exchange whose steps take milliseconds, for tests of everything around the solver. */
public final class TinyCase {
  private TinyCase() {}

  /** Writes the case, with that many steps. */
  public static Path write(Path file, int steps) throws IOException {
    String text =
        """
        [mesh]
        min = [-1, 0]
        max = [1, 1]
        cells = [8, 4]
        [physics]
        kinematic_viscosity = 0.01
        diffusivity = 0.01
        gravity = [0, -1]
        [discretization]
        degree = { density = 1, velocity = 2, pressure = 1 }
        [initial]
        density = "0.85 - 0.15*tanh(3*x)"
        [boundary]
        default = "slip"
        [solver]
        tolerance = 1e-12
        [time]
        step = 0.002
        """;
    return Files.writeString(file, text + "end = \"0.002*" + steps + "\"\n");
  }

  /** Runs a case file to its end in this process. */
  public static Results run(Path file, Path folder) {
    RunOptions options = RunOptions.silent(folder, RunOptions.Start.REFUSE);
    assertEquals(Ending.END_TIME, Run.execute(CaseFile.read(file, List.of()), options));
    return Results.of(folder);
  }

  /** Whether the run in a folder has taken a step. */
  public static boolean isStepping(Path folder) throws IOException {
    Path integrals = folder.resolve("integrals.csv");
    return Files.exists(integrals) && Files.readAllLines(integrals).size() > 2;
  }
}
