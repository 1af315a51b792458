package org.pycno.jobs.slurm;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.Callable;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pycno.io.results.Results;
import org.pycno.io.results.RunFolder;
import org.pycno.io.results.Summary;
import org.pycno.jobs.Cli;
import org.pycno.jobs.resilience.Difference;
import org.pycno.partition.Launches;

/** One run across hosts with a slow network between them. {@code -Dhosts=4} tries more of them. */
@Launches
class SeveralHostsTest {
  private static final int HOSTS = Integer.getInteger("hosts", 2);
  private static final double DELAY_SECONDS = 0.0005;
  private static final Path REFERENCE = Cli.ROOT.resolve("jobs/src/test/resources/reference");

  @TempDir static Path home;
  private static NamespaceSlurm slurm;

  @BeforeAll
  static void startSlurm() throws Exception {
    slurm = new NamespaceSlurm(home, HOSTS, DELAY_SECONDS);
    slurm.start();
  }

  @AfterAll
  static void stopSlurm() throws Exception {
    slurm.stop();
  }

  @Test
  void aRunOutlivesAHostAndItsJobAndStillMatchesTheReference() throws Exception {
    RunFolder folder = new RunFolder(home.resolve("run"));
    ProcessBuilder submit =
        Cli.command(
            "submit",
            REFERENCE.resolve("swirl-p1p2p1.toml").toString(),
            "--output=" + folder.path(),
            "--nodes=" + HOSTS,
            "--ranks-per-node=1",
            "--set=output.checkpoint_every=1");
    submit.environment().putAll(Map.of("OMPI_MCA_pml", "ob1", "OMPI_MCA_btl", "self,tcp"));
    Cli.Result submitted = Cli.run(slurm.connect(submit));
    assertEquals(0, submitted.exit(), submitted.err());

    awaitWhileQueued("a checkpoint", () -> !folder.checkpointSteps().isEmpty());
    slurm.crash(HOSTS);
    slurm.await(
        "SLURM to miss the host", () -> slurm.output("sinfo", "-h", "-o", "%T").contains("down"));
    slurm.boot(HOSTS);
    awaitWhileQueued("the requeued job", () -> resumptions(folder) == 1);
    slurm.output("scancel", "--batch", "--signal=USR1", "--state=RUNNING");
    slurm.awaitEmptyQueue();

    Results results = new Results(folder);
    String log = SlurmTest.logs(folder.path()) + Files.readString(home.resolve("daemons.log"));
    assertEquals(2, resumptions(folder), log);
    assertEquals(Summary.Status.FINISHED, results.summary().status(), log);
    assertEquals(HOSTS, results.summary().ranks());
    Difference difference =
        Difference.between(
            Results.readIntegrals(REFERENCE.resolve("swirl-p1p2p1.csv")), results.integrals());
    assertTrue(difference.size() <= 1e-10, difference.toString());
  }

  private static void awaitWhileQueued(String what, Callable<Boolean> condition) throws Exception {
    slurm.await(what, () -> condition.call() || slurm.output("squeue", "--noheader").isEmpty());
  }

  private static long resumptions(RunFolder folder) throws IOException {
    return Files.readAllLines(folder.log()).stream()
        .filter(line -> line.contains("Resuming at step"))
        .count();
  }
}
