package org.pycno.jobs.cases;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pycno.io.casefile.Case;
import org.pycno.io.results.Results;
import org.pycno.jobs.Cli;

class ShortOfMemoryTest {
  @Test
  void aHardStepIsHalvedWhenTheStrongerSolversWouldNotFit(@TempDir Path folder) throws IOException {
    List<String> hard =
        List.of(
            "time.cfl=0",
            "time.max_step=4",
            "time.step=4",
            "time.end=4",
            "mesh.cells=[48,6]",
            "solver.tolerance=1e-6");
    Case input = BundledCases.load("lock-exchange-2d", hard);
    Needs needs = new Needs(input.mesh(), input.problem());
    ProcessBuilder command =
        Cli.command("run", "lock-exchange-2d", "--steps=1", "-o", folder.toString());
    hard.forEach(override -> command.command().add("--set=" + override));
    command
        .environment()
        .put("SLURM_MEM_PER_NODE", Long.toString(1 + ((long) needs.bytesPerRank(1) >> 20)));
    Cli.Result result = Cli.run(command);
    assertEquals(0, result.exit(), result.err());
    assertFalse(result.out().contains("changing to"), result.out());
    assertTrue(Results.of(folder).integrals().last("dt") < 4, result.out());
  }
}
