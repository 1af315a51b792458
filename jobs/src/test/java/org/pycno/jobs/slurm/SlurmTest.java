package org.pycno.jobs.slurm;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pycno.io.results.Results;
import org.pycno.io.results.Summary;
import org.pycno.jobs.Cli;
import org.pycno.jobs.TinyCase;
import org.pycno.partition.Launches;

/** Submits real jobs to a real SLURM. */
@Launches
class SlurmTest {
  private static final int ENDLESS = 1_000_000;
  private static final String AWKWARD = "it's \"$(touch x)\" 100% %j #é";

  @TempDir static Path home;
  private static LoopbackSlurm slurm;
  private static Path caseFile;

  @BeforeAll
  static void startSlurm() throws Exception {
    slurm = new LoopbackSlurm(home);
    slurm.start();
    caseFile = TinyCase.write(home.resolve("tiny case.toml"), ENDLESS);
  }

  @AfterAll
  static void stopSlurm() throws Exception {
    slurm.stop();
  }

  @Test
  void warnedJobUnderSrunContinuesAndMatchesAnUninterruptedRun() throws Exception {
    Path folder = home.resolve(AWKWARD);
    Path input = Files.copy(caseFile, home.resolve("shortened.toml"));
    String job = submit(input, folder, "-n", "2", "--sbatch=--comment=" + AWKWARD + "\\");
    assertEquals(AWKWARD + "\\", slurm.output("squeue", "-h", "-t", "all", "-j", job, "-o", "%k"));
    slurm.await("the first step", () -> TinyCase.isStepping(folder) || !isQueued(job));
    // The successor waits until the case has been given an end just past the interruption.
    slurm.output("scontrol", "update", "PartitionName=test", "State=DOWN");
    int steps;
    try {
      slurm.output("scancel", "--batch", "--signal=USR1", job);
      slurm.await("the first job to end", () -> !isQueued(job));
      steps = (int) Results.of(folder).summary().steps() + 20;
      TinyCase.write(input, steps);
    } finally {
      slurm.output("scontrol", "update", "PartitionName=test", "State=UP");
    }
    slurm.awaitEmptyQueue();

    assertEquals(2, logs(folder).size(), logs(folder).toString());
    Summary summary = Results.of(folder).summary();
    assertEquals(Summary.Status.FINISHED, summary.status(), logs(folder).toString());
    assertEquals(2, summary.ranks());

    Path whole = home.resolve("uninterrupted");
    TinyCase.run(input, whole);
    List<String> expected = Files.readAllLines(whole.resolve("integrals.csv"));
    List<String> actual = Files.readAllLines(folder.resolve("integrals.csv"));
    assertEquals(steps + 2, actual.size());
    assertEquals(steps + 2, expected.size());
    List<String> columns = List.of(expected.get(0).split(","));
    for (int row = 1; row < expected.size(); row++) {
      for (String name : List.of("step", "time", "mass", "kinetic_energy", "potential_energy")) {
        int column = columns.indexOf(name);
        double value = Double.parseDouble(expected.get(row).split(",")[column]);
        assertEquals(value, Double.parseDouble(actual.get(row).split(",")[column]), 1e-10, name);
      }
    }
  }

  @Test
  void jobsUnderMpirunContinueOnlyAsOftenAsAllowed() throws Exception {
    Path folder = home.resolve("bounded");
    submit(caseFile, folder, "-n", "2", "--launcher=mpirun", "--max-jobs=2");
    File integrals = folder.resolve("integrals.csv").toFile();
    long[] written = {0};
    slurm.await(
        "both jobs to end",
        () -> {
          // Each job is warned as soon as it is seen to take steps.
          if (integrals.length() > written[0] && TinyCase.isStepping(folder)) {
            written[0] = integrals.length();
            Cli.run(slurm.connect(new ProcessBuilder("scancel", "-b", "-s", "USR1", "-t", "R")));
          }
          return slurm.output("squeue", "--noheader").isEmpty();
        });
    List<String> logs = logs(folder);
    assertEquals(2, logs.size(), logs.toString());
    assertTrue(logs.toString().contains("not finished after 2 jobs"), logs.toString());
    assertEquals(Summary.Status.STOPPED, Results.of(folder).summary().status());
    assertEquals(2, Results.of(folder).summary().ranks());
  }

  @Test
  void cancelledJobCheckpointsAndDoesNotContinue() throws Exception {
    Path folder = home.resolve("cancelled");
    String job = submit(caseFile, folder, "--nodes=1");
    slurm.await("the first step", () -> TinyCase.isStepping(folder) || !isQueued(job));
    slurm.output("scancel", job);
    slurm.awaitEmptyQueue();
    assertEquals(1, logs(folder).size());
    assertEquals(
        Summary.Status.STOPPED, Results.of(folder).summary().status(), logs(folder).get(0));

    Cli.Result again = pycno("submit", caseFile.toString(), "-o", folder.toString());
    assertEquals(2, again.exit(), again.err());
    Cli.Result refused =
        pycno("submit", caseFile.toString(), "-o", folder.toString(), "--overwrite", "-p", "none");
    assertEquals(1, refused.exit(), refused.err());
    assertTrue(TinyCase.isStepping(folder), "a refused job must not delete the earlier run");
  }

  @Test
  void failedJobDoesNotContinue() throws Exception {
    Path folder = home.resolve("failed");
    Path doomed = Files.copy(caseFile, home.resolve("doomed.toml"));
    Cli.Result held =
        pycno("submit", doomed.toString(), "-o", folder.toString(), "-n", "2", "--sbatch=--hold");
    Files.writeString(doomed, "[meshh]");
    slurm.output("scontrol", "release", jobId(held));
    slurm.awaitEmptyQueue();
    assertEquals(
        "FAILED", slurm.output("squeue", "-h", "-t", "all", "-j", jobId(held), "-o", "%T"));
    assertEquals(1, logs(folder).size());
    assertEquals(1, logs(folder).get(0).lines().filter(line -> line.contains("meshh")).count());
  }

  @Test
  void scalingStudyIsCollectedByItsLastJob() throws Exception {
    Path folder = home.resolve("study");
    Cli.Result result =
        pycno(
            "scale",
            caseFile.toString(),
            "--ranks=1,2",
            "--steps=2",
            "--slurm",
            "-o",
            folder.toString());
    assertEquals(0, result.exit(), result.err());
    slurm.awaitEmptyQueue();
    assertTrue(logs(folder).get(0).contains("Strong scaling"), logs(folder).toString());
    assertEquals(3, Files.readAllLines(folder.resolve("scaling.csv")).size());
  }

  @Test
  void settingsForOneMachineDoNotReachTheJob() throws Exception {
    Path folder = home.resolve("environment");
    Path seen = home.resolve("seen");
    ProcessBuilder submit =
        Cli.command("submit", caseFile.toString(), "-o", folder.toString(), "--module", "a b");
    // MPI comes with the job's modules, so submit must do without it.
    submit.environment().put("PYCNO_LIBMPI", "/nowhere/libmpi.so");
    submit
        .environment()
        .put("BASH_FUNC_module%%", "() { { echo \"$2\"; env; } >" + seen + "; exit; }");
    jobId(Cli.run(slurm.connect(submit)));
    slurm.awaitEmptyQueue();
    String environment = Files.readString(seen);
    assertTrue(environment.startsWith("a b\n"));
    assertTrue(environment.contains("OMPI_MCA_mpi_yield_when_idle=1"), "the user's own are kept");
    for (String name : List.of("OMPI_MCA_btl=", "OMPI_MCA_pml=", "OMPI_MCA_oob", "PYCNO_ONE")) {
      assertFalse(environment.contains(name), name);
    }
  }

  @Test
  void submittersShellDoesNotOverrideTheScript() throws Exception {
    Path folder = home.resolve("overridden");
    Path input = TinyCase.write(home.resolve("short.toml"), 2);
    ProcessBuilder submit =
        command(
            "submit",
            input.toString(),
            "-o",
            folder.toString(),
            "-n",
            "1",
            "--time=7m",
            "-p",
            "test",
            "--mem=2G");
    submit.environment().putAll(Map.of("SBATCH_TIMELIMIT", "3", "SBATCH_PARTITION", "none"));
    // As inside an interactive job.
    submit
        .environment()
        .putAll(
            Map.of("SLURM_JOB_ID", "999", "SLURM_MEM_PER_CPU", "10", "SLURM_CPU_BIND", "nonsense"));
    String job = jobId(Cli.run(submit));
    slurm.awaitEmptyQueue();
    assertEquals(
        "7:00 COMPLETED",
        slurm.output("squeue", "-h", "-t", "all", "-j", job, "-o", "%l %T"),
        logs(folder).toString());
  }

  private static String submit(Path input, Path folder, String... options) {
    List<String> words =
        new ArrayList<>(List.of("submit", input.toString(), "-o", folder.toString()));
    words.addAll(List.of(options));
    return jobId(pycno(words.toArray(String[]::new)));
  }

  private static Cli.Result pycno(String... arguments) {
    return Cli.run(command(arguments));
  }

  private static ProcessBuilder command(String... arguments) {
    ProcessBuilder command = Cli.command(arguments);
    // This site's MPI settings: it has no network but loopback.
    command
        .environment()
        .putAll(
            Map.of(
                "OMPI_MCA_oob_tcp_if_include",
                "lo",
                "OMPI_MCA_pml",
                "ob1",
                "OMPI_MCA_btl",
                "self,vader"));
    return slurm.connect(command);
  }

  private static String jobId(Cli.Result submission) {
    assertEquals(0, submission.exit(), submission.err());
    return submission.out().lines().findFirst().orElseThrow().replace("Submitted batch job ", "");
  }

  private static boolean isQueued(String job) {
    return slurm.output("squeue", "--noheader", "--format=%i").lines().anyMatch(job::equals);
  }

  /** What each job printed. */
  static List<String> logs(Path folder) throws IOException {
    List<String> logs = new ArrayList<>();
    try (Stream<Path> files = Files.list(folder)) {
      for (Path file : files.filter(path -> path.toString().endsWith(".out")).toList()) {
        logs.add(Files.readString(file));
      }
    }
    return logs;
  }
}
