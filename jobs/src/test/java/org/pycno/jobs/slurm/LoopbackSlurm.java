package org.pycno.jobs.slurm;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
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

/** A real one-node SLURM with its own munge, all of it in one folder and on loopback. */
final class LoopbackSlurm {
  private static final Duration HANG = Duration.ofMinutes(8);

  private static final String CONFIGURATION =
      """
      ClusterName=pycno
      SlurmctldHost=@HOST@(127.0.0.1)
      SlurmctldPort=@CONTROLLER_PORT@
      SlurmdPort=@NODE_PORT@
      CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
      SlurmUser=@USER@
      SlurmdUser=@USER@
      AuthInfo=socket=@HOME@/munge.socket
      StateSaveLocation=@HOME@/state
      SlurmdSpoolDir=@HOME@/spool
      SlurmctldPidFile=@HOME@/slurmctld.pid
      SlurmdPidFile=@HOME@/slurmd.pid
      ProctrackType=proctrack/linuxproc
      TaskPlugin=task/none
      JobAcctGatherType=jobacct_gather/none
      MailProg=/bin/true
      SelectType=select/cons_tres
      SelectTypeParameters=CR_Core_Memory
      DefMemPerCPU=1000
      SchedulerParameters=sched_interval=1,batch_sched_delay=0
      SlurmdParameters=config_overrides
      NodeName=@HOST@ NodeAddr=127.0.0.1 CPUs=2 RealMemory=4000
      PartitionName=test Nodes=ALL Default=YES
      """;

  private final Path home;
  private final Deque<Process> daemons = new ArrayDeque<>();
  private List<String> enterNetwork = List.of();
  private boolean started;

  LoopbackSlurm(Path home) {
    this.home = home;
  }

  void start() throws Exception {
    isolateNetwork();
    byte[] key = new byte[128];
    new SecureRandom().nextBytes(key);
    Files.write(home.resolve("munge.key"), key);
    Files.setPosixFilePermissions(
        home.resolve("munge.key"), PosixFilePermissions.fromString("rw-------"));
    // munged wants every user to be able to reach its socket.
    Files.setPosixFilePermissions(home, PosixFilePermissions.fromString("rwxr-xr-x"));
    Files.createDirectory(home.resolve("state"));
    Files.createDirectory(home.resolve("spool"));
    Files.writeString(home.resolve("cgroup.conf"), "CgroupPlugin=cgroup/v1\n");
    Files.writeString(home.resolve("slurm.conf"), configuration());
    daemon(
        "/usr/sbin/munged",
        "--foreground",
        "--key-file=" + home.resolve("munge.key"),
        "--socket=" + home.resolve("munge.socket"),
        "--pid-file=" + home.resolve("munged.pid"),
        "--seed-file=" + home.resolve("munged.seed"));
    await("munged to start", () -> Files.exists(home.resolve("munge.socket")));
    daemon("/usr/sbin/slurmctld", "-D");
    daemon("/usr/sbin/slurmd", "-D");
    await("the node to be idle", () -> output("sinfo", "--noheader", "--format=%T").equals("idle"));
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
      for (Process daemon : daemons) {
        daemon.destroy();
        if (!daemon.waitFor(10, TimeUnit.SECONDS)) {
          daemon.destroyForcibly();
        }
      }
    }
  }

  /** srun and mpirun listen on every interface, so root gives the cluster a network of its own. */
  private void isolateNetwork() throws Exception {
    if (Cli.run(new ProcessBuilder("unshare", "--net", "true")).exit() != 0) {
      return;
    }
    // With 127.0.0.1 alone, the resolver takes the machine to have no IPv4.
    String setUp =
        "ip link set lo up && ip address add 127.0.0.2/8 dev lo && touch network && exec cat";
    daemon("unshare", "--net", "sh", "-c", setUp);
    await("the network", () -> Files.exists(home.resolve("network")));
    enterNetwork = List.of("nsenter", "--net=/proc/" + daemons.getFirst().pid() + "/ns/net");
  }

  private String configuration() throws IOException {
    InetAddress loopback = InetAddress.getLoopbackAddress();
    try (ServerSocket controller = new ServerSocket(0, 1, loopback);
        ServerSocket node = new ServerSocket(0, 1, loopback)) {
      return CONFIGURATION
          .replace("@HOST@", output("hostname", "--short"))
          .replace("@CONTROLLER_PORT@", Integer.toString(controller.getLocalPort()))
          .replace("@NODE_PORT@", Integer.toString(node.getLocalPort()))
          .replace("@USER@", System.getProperty("user.name"))
          .replace("@HOME@", home.toString());
    }
  }

  private void daemon(String... command) throws IOException {
    daemons.push(
        connect(new ProcessBuilder(command))
            .directory(home.toFile())
            .redirectErrorStream(true)
            .redirectOutput(ProcessBuilder.Redirect.appendTo(home.resolve("daemons.log").toFile()))
            .start());
  }
}
