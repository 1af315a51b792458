package org.pycno.jobs.slurm;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.security.SecureRandom;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import org.pycno.jobs.Cli;

/** A real SLURM with its own munge, all of it in one folder. A subclass supplies its nodes. */
abstract class Slurm {
  private static final Duration HANG = Duration.ofMinutes(8);

  private static final String CONFIGURATION =
      """
      ClusterName=pycno
      SlurmUser=@USER@
      SlurmdUser=@USER@
      AuthInfo=socket=@HOME@/munge.socket,cred_expire=5
      StateSaveLocation=@HOME@/state
      SlurmdSpoolDir=@HOME@/local
      SlurmctldPidFile=@HOME@/slurmctld.pid
      SlurmdPidFile=@HOME@/slurmd-%n.pid
      ProctrackType=proctrack/linuxproc
      TaskPlugin=task/none
      JobAcctGatherType=jobacct_gather/none
      MailProg=/bin/true
      SelectType=select/cons_tres
      SelectTypeParameters=CR_Core_Memory
      DefMemPerCPU=1000
      SchedulerParameters=sched_interval=1,batch_sched_delay=0
      SlurmdParameters=config_overrides
      @NODES@
      PartitionName=test Nodes=ALL Default=YES
      """;

  final Path home;

  /** What goes before a command to put it on the controller's machine. */
  List<String> enterNetwork = List.of();

  private final Deque<Process> daemons = new ArrayDeque<>();
  private boolean started;

  Slurm(Path home) {
    this.home = home;
  }

  /** Makes the network, and returns the lines of slurm.conf that describe it. */
  abstract String buildNetwork() throws Exception;

  abstract void startNodes() throws Exception;

  void start() throws Exception {
    String nodes = buildNetwork();
    byte[] key = new byte[128];
    new SecureRandom().nextBytes(key);
    Files.write(home.resolve("munge.key"), key);
    Files.setPosixFilePermissions(
        home.resolve("munge.key"), PosixFilePermissions.fromString("rw-------"));
    // munged wants every user to be able to reach its socket.
    Files.setPosixFilePermissions(home, PosixFilePermissions.fromString("rwxr-xr-x"));
    Files.createDirectory(home.resolve("state"));
    Files.createDirectory(home.resolve("local"));

    Files.writeString(home.resolve("cgroup.conf"), "CgroupPlugin=cgroup/v1\n");
    Files.writeString(
        home.resolve("slurm.conf"),
        CONFIGURATION
            .replace("@NODES@", nodes)
            .replace("@USER@", System.getProperty("user.name"))
            .replace("@HOME@", home.toString()));
    daemon(
        "/usr/sbin/munged",
        "--foreground",
        "--key-file=" + home.resolve("munge.key"),
        "--socket=" + home.resolve("munge.socket"),
        "--pid-file=" + home.resolve("munged.pid"),
        "--seed-file=" + home.resolve("munged.seed"));
    await("munged to start", () -> Files.exists(home.resolve("munge.socket")));
    daemon("/usr/sbin/slurmctld", "-D");
    startNodes();
    await(
        "the nodes to be idle", () -> output("sinfo", "--noheader", "--format=%T").equals("idle"));
    started = true;
  }

  /** Points a command at this cluster. */
  ProcessBuilder connect(ProcessBuilder command) {
    command.environment().keySet().removeIf(name -> name.matches("(SLURM|SBATCH|SRUN)_.*"));
    command.environment().put("SLURM_CONF", home.resolve("slurm.conf").toString());
    command.command().addAll(0, enterNetwork);
    return command;
  }

  /** Runs one of SLURM's commands, which must succeed. */
  String output(String... command) {
    Cli.Result result = Cli.run(connect(new ProcessBuilder(command)));
    assertEquals(0, result.exit(), result.err());
    return result.out().strip();
  }

  void awaitEmptyQueue() throws Exception {
    await("the queue to empty", () -> output("squeue", "--noheader").isEmpty());
  }

  void await(String what, Callable<Boolean> condition) throws Exception {
    Instant deadline = Instant.now().plus(HANG);
    while (!condition.call()) {
      if (Instant.now().isAfter(deadline) || !daemons.stream().allMatch(Process::isAlive)) {
        throw new AssertionError(
            "gave up waiting for " + what + "\n" + Files.readString(home.resolve("daemons.log")));
      }
      Thread.sleep(100);
    }
  }

  void stop() throws Exception {
    try {
      if (started && daemons.stream().allMatch(Process::isAlive)) {
        output("scancel", "--partition=test");
        awaitEmptyQueue();
      }
    } finally {
      stopDaemons();
    }
  }

  void stopDaemons() throws InterruptedException {
    for (Process daemon : daemons) {
      daemon.destroy();
      if (!daemon.waitFor(10, TimeUnit.SECONDS)) {
        daemon.destroyForcibly();
      }
    }
  }

  Process daemon(String... command) throws IOException {
    return daemon(connect(new ProcessBuilder(command)));
  }

  /** Starts a process that must last until {@link #stop} or {@link #kill}. */
  Process daemon(ProcessBuilder command) throws IOException {
    daemons.push(
        command
            .directory(home.toFile())
            .redirectErrorStream(true)
            .redirectOutput(ProcessBuilder.Redirect.appendTo(home.resolve("daemons.log").toFile()))
            .start());
    return daemons.getFirst();
  }

  void kill(Process daemon) throws InterruptedException {
    daemons.remove(daemon);
    daemon.destroyForcibly().waitFor();
  }
}
