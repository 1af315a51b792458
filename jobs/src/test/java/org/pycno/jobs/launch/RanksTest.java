package org.pycno.jobs.launch;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.pycno.io.results.Results;
import org.pycno.io.results.Summary;
import org.pycno.jobs.Cli;
import org.pycno.jobs.TinyCase;
import org.pycno.partition.Launches;

@Timeout(600)
@Launches
class RanksTest {
  @TempDir Path folder;
  private Process run;

  @AfterEach
  void endTheRun() {
    if (run != null) {
      run.destroyForcibly();
    }
  }

  @Test
  void controlCStopsWithACheckpointAndNoNoise() throws Exception {
    startEndlessRun();
    // A terminal signals the whole process group.
    Cli.run(new ProcessBuilder("bash", "-c", "kill -INT -- -" + run.pid()));
    Cli.Result result = Cli.finish(run);
    assertEquals(75, result.exit(), result.err());
    assertFalse(result.err().matches("(?s).*(mpirun|-----|incubator).*"), result.err());
    assertEquals(Summary.Status.STOPPED, Results.of(folder.resolve("out")).summary().status());
  }

  @Test
  void killingTheLauncherLeavesNoOrphans() throws Exception {
    startEndlessRun();
    List<ProcessHandle> family = run.descendants().toList();
    assertTrue(family.size() >= 3, "mpirun and two ranks");
    try {
      run.toHandle().destroyForcibly();
      for (ProcessHandle process : family) {
        while (isRunning(process)) {
          Thread.sleep(50);
        }
      }
    } finally {
      family.forEach(ProcessHandle::destroyForcibly);
    }
  }

  @Test
  void eachRankGetsItsShareOfTheMemoryThatSlurmGranted() {
    // The third node of this step has four tasks, which share 80% of 10 GiB.
    ProcessBuilder command = Cli.command("--version");
    command
        .environment()
        .putAll(
            Map.of(
                "SLURM_STEP_TASKS_PER_NODE", "8(x2),4,2",
                "SLURM_NODEID", "2",
                "SLURM_CPUS_ON_NODE", "8",
                "SLURM_MEM_PER_CPU", "1280",
                "PYCNO_JAVA_OPTS", "-XX:+PrintCommandLineFlags"));
    String flags = Cli.run(command).err();
    assertTrue(flags.contains("-XX:MaxHeapSize=" + (2L << 30) + " "), flags);
    assertTrue(flags.contains("-XX:ActiveProcessorCount=2 "), flags);
  }

  private void startEndlessRun() throws Exception {
    Path caseFile = TinyCase.write(folder.resolve("tiny.toml"), 1_000_000);
    Path output = folder.resolve("out");
    ProcessBuilder command =
        Cli.command("run", caseFile.toString(), "-n", "2", "-o", output.toString());
    // As in a terminal: a process group of its own, which heeds INT even if these tests do not.
    command.command().addAll(0, List.of("setsid", "env", "--default-signal=INT"));
    run = Cli.start(command);
    while (!TinyCase.isStepping(output)) {
      assertTrue(run.isAlive(), () -> Cli.finish(run).toString());
      Thread.sleep(50);
    }
  }

  /** A zombie has ended, though Java calls it alive until something reaps it. */
  private static boolean isRunning(ProcessHandle process) {
    try {
      return !Files.readString(Path.of("/proc/" + process.pid() + "/stat")).contains(") Z ");
    } catch (IOException gone) {
      return false;
    }
  }
}
