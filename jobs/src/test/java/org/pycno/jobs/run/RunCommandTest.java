package org.pycno.jobs.run;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.pycno.jobs.run.Runs.assertContains;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pycno.io.results.Results;
import org.pycno.io.results.Summary;
import org.pycno.io.results.Summary.Status;
import org.pycno.jobs.Cli;
import org.pycno.partition.Launches;

/** The command as users meet it: exit codes, messages, signals and broken disks. */
@Launches
class RunCommandTest {
  private static final String ENDLESS = "--set=time.end=1000";
  private static final String OUTPUT = "run 12:30";

  @TempDir Path folder;

  @Test
  void aBatchLogHasPlainLinesTheSummaryAndPetscsOutput() throws IOException {
    ProcessBuilder command =
        run("-n", "2", "--set=time.end=0.1", "--", "-snes_monitor", "-log_view");
    command.environment().put("OMPI_MCA_io", "ompio");
    Cli.Result result = Cli.run(command);
    assertEquals(0, result.exit(), result.err());
    assertEquals("", result.err());
    String[] own = {"on 2 ranks", "step 5  t = 0.1 (100%)", "drift", "per unknown per step"};
    assertContains(result.out(), own);
    assertContains(result.out(), "SNES Function norm", "PETSc Performance Summary");
    assertFalse(result.out().contains("\033") || result.out().contains("\r"));
    assertEquals(1, result.out().lines().filter(line -> line.startsWith("Finished")).count());
    assertContains(Files.readString(results().folder().log()), own);
    assertEquals(List.of(3L, 5L), results().folder().checkpointSteps());
  }

  @ParameterizedTest
  @CsvSource({
    "--set=time.ned=1, time.ned: unknown key",
    "--set=initial.density=x, density",
    "--overwrite, exclude each other",
    "other.toml, Unexpected argument"
  })
  void badInputExitsWithTwoAndWritesNothing(String mistake, String words) {
    assertFailure(2, words, Cli.run(run("-n", "2", "--resume", mistake)));
    assertFalse(Files.exists(output()));
  }

  @Test
  void aMistakeInPetscsVariableIsNamedEarlyAndAFileStopsTheRun() throws IOException {
    ProcessBuilder command = run(ENDLESS);
    // The run never needs this solver, and no signal reaches it.
    command.environment().put("PETSC_OPTIONS", " -direct_pc_type  luu");
    command
        .environment()
        .put("PYCNO_STOP_FILE", Files.createFile(folder.resolve("stop")).toString());
    Cli.Result result = Cli.run(command);
    assertEquals(RunCommand.EXIT_STOPPED, result.exit(), result.err());
    assertContains(result.out() + result.err(), "In PETSC_OPTIONS, -direct_pc_type");
  }

  @Test
  void aFactorizationWithoutWorkSpaceIsAFailedSolve() {
    Cli.Result result =
        Cli.run(
            run(
                "--set=solver.method=direct",
                "--set=mesh.cells=[24,12]",
                "--",
                "-direct_mat_mumps_icntl_14",
                "-90"));
    assertFailure(3, "factored Jacobian", result);
    assertContains(result.out() + result.err(), "ran out of room");
  }

  @Test
  void aNanExitsWithThreeAndKeepsEarlierOutput() throws IOException {
    Cli.Result result = Cli.run(run("-n", "2", "--set=physics.force=['sqrt(0.145 - t)', 0]"));
    Summary summary = results().summary();
    assertFailure(3, summary.error(), result);
    assertEquals(Status.FAILED, summary.status());
    assertEquals(7, results().integrals().last("step"));
    assertEquals(2, results().snapshots().size());
    assertEquals(List.of(3L, 6L), results().folder().checkpointSteps());
  }

  @ParameterizedTest
  @CsvSource({"USR1, 1", "TERM, 2", "INT, 1"})
  void aSignalStopsTheRunWithACheckpoint(String signal, String ranks) throws Exception {
    Process process = startEndless("-n", ranks);
    assertEquals(
        0,
        new ProcessBuilder("sh", "-c", "kill -" + signal + " " + process.pid()).start().waitFor());
    assertStopped(Cli.finish(process), "as requested");
  }

  @Test
  void walltimeStopsTheRunAfterAtLeastOneStep() throws IOException {
    ProcessBuilder command = run(ENDLESS, "-n", "2", "--walltime", "1s");
    // This start also tries the other MPI-IO, ROMIO, whose name has its version in it.
    command.environment().put("OMPI_MCA_io", "^ompio");
    assertStopped(Cli.run(command), "before the time limit");
    assertEquals(1, results().summary().steps());
    assertEquals(List.of(1L), results().folder().checkpointSteps());
  }

  @Test
  void aSecondRunInTheFolderIsRefused() throws Exception {
    Process first = startEndless();
    try {
      assertEquals(Status.RUNNING, results().summary().status());
      assertFailure(2, "another run (process " + first.pid(), Cli.run(run("--overwrite")));
    } finally {
      first.toHandle().destroy();
    }
    assertStopped(Cli.finish(first), "as requested");
  }

  @Test
  void aFullDiskFailsClearlyAndTheRunResumesElsewhere() throws IOException {
    assertFailure(1, "No space left on device", Cli.run(onSmallDisk("size=400k")));
    Path copy = folder.resolve("copy");
    assertFalse(Runs.contents(copy).keySet().stream().anyMatch(name -> name.endsWith(".partial")));
    assertFalse(Results.of(copy).folder().checkpointSteps().isEmpty());
    String end = "time.end=" + (Results.of(copy).integrals().last("time") + 0.2);
    Runs.assertSameRun(
        Runs.run(Runs.small(end), folder.resolve("whole"), RunOptions.Start.REFUSE),
        Runs.run(Runs.small(end), copy, RunOptions.Start.RESUME));
  }

  @Test
  void anUnwritableFolderFailsClearly() throws IOException {
    assertFailure(1, output() + ": Read-only file system", Cli.run(onSmallDisk("ro")));
  }

  /** Runs on a file system of its own, and copies out what it leaves. */
  private ProcessBuilder onSmallDisk(String mountOptions) throws IOException {
    Files.createDirectory(output());
    String script =
        "out='"
            + OUTPUT
            + "'; mount -t tmpfs -o $0 none \"$out\" || exit 99; \"$@\"; code=$?;"
            + " cp -r \"$out\" copy; umount -l \"$out\"; exit $code";
    ProcessBuilder command = run(ENDLESS, "-n", "2").directory(folder.toFile());
    command.command().addAll(0, List.of("sh", "-c", script, mountOptions));
    // Root can mount without a user namespace, and a chroot allows none.
    if (!System.getProperty("user.name").equals("root")) {
      command.command().addAll(0, List.of("unshare", "-rm"));
    }
    return command;
  }

  private Process startEndless(String... options) throws Exception {
    ProcessBuilder command = run(options);
    command.command().add(ENDLESS);
    // A shell ignores INT in its background jobs, and the JVM would inherit that.
    command.command().addAll(0, List.of("env", "--default-signal=INT"));
    Process process = Cli.start(command);
    while (Files.notExists(output().resolve("fields/000001.h5"))) {
      assertTrue(process.isAlive(), () -> Cli.finish(process).toString());
      Thread.sleep(50);
    }
    return process;
  }

  private void assertStopped(Cli.Result result, String why) throws IOException {
    assertEquals(75, result.exit(), result.toString());
    assertEquals("", result.err());
    assertContains(result.out(), "Stopping " + why, "--resume");
    Summary summary = results().summary();
    assertEquals(Status.STOPPED, summary.status());
    assertEquals(summary.steps() + 1, results().integrals().rowCount());
    assertTrue(results().folder().checkpointSteps().contains(summary.steps()));
  }

  /** The cause is given once, however many ranks run, and without a stack trace. */
  private static void assertFailure(int exit, String words, Cli.Result result) {
    assertEquals(exit, result.exit(), result.toString());
    assertContains(result.err(), words);
    assertEquals(1, result.err().lines().filter(line -> line.startsWith("error:")).count());
    assertFalse((result.out() + result.err()).matches("(?s).*(\tat |Exception|HDF5-DIAG).*"));
  }

  private ProcessBuilder run(String... options) {
    ProcessBuilder command = Cli.command("run", Runs.SMALL.toString(), "-o", output().toString());
    command.command().addAll(List.of(options));
    return command;
  }

  /** MPI-IO would take what comes before a colon for the name of a file system. */
  private Path output() {
    return folder.resolve(OUTPUT);
  }

  private Results results() {
    return Results.of(output());
  }
}
