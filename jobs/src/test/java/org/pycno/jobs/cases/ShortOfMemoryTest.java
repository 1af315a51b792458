package org.pycno.jobs.cases;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pycno.io.casefile.Case;
import org.pycno.jobs.Cli;
import org.pycno.partition.Launches;

@Launches
class ShortOfMemoryTest {
  private static final List<String> HARD =
      List.of(
          "time.cfl=0.5",
          "time.max_step=4",
          "time.step=4",
          "time.end=4",
          "output.fields_every=0",
          "mesh.cells=[32,4]",
          "solver.tolerance=1e-6");

  @TempDir Path folder;

  @Test
  void aHardStepIsHalvedWhenTheStrongerSolversWouldNotFit() {
    String log = hardStepWithin(needs().bytesPerRank(1));
    assertFalse(log.contains("changing to"), log);
    assertTrue(log.contains("retried at half its length"), log);
  }

  @Test
  void theJacobianIsNotFactoredWhenItsFactorsWouldNotFit() {
    String log = hardStepWithin(needs().fallbackBytesPerRank(1) - (4 << 20));
    assertTrue(log.contains("Stokes solve"), log);
    assertFalse(log.contains("factored"), log);
  }

  private static Needs needs() {
    Case input = BundledCases.load("lock-exchange-2d", HARD);
    return new Needs(input.mesh(), input.problem());
  }

  private String hardStepWithin(double bytes) {
    ProcessBuilder command =
        Cli.command("run", "lock-exchange-2d", "--steps=1", "-o", folder.toString());
    HARD.forEach(override -> command.command().add("--set=" + override));
    command.environment().put("SLURM_MEM_PER_NODE", Long.toString(1 + ((long) bytes >> 20)));
    Cli.Result result = Cli.run(command);
    assertEquals(0, result.exit(), result.err());
    return result.out();
  }
}
