package org.pycno.jobs.slurm;

import static org.junit.jupiter.api.Assertions.assertEquals;

import com.sun.security.auth.module.UnixSystem;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pycno.jobs.Cli;

/**
 * Several hosts of one processor, each with its own name, network, processes and shared memory.
 * They reach each other, and nothing else, through a switch that delays every frame. Host 0 has the
 * controller.
 */
final class NamespaceSlurm extends Slurm {
  private static final String NETWORK =
      """
      SlurmctldHost=host0
      SlurmdTimeout=6
      MessageTimeout=4
      KillWait=1
      ReturnToService=2
      TmpFS=@HOME@/local
      NodeName=host[1-%d] CPUs=1 RealMemory=2000
      """;
  private static final Path SWITCH = Cli.ROOT.resolve("jobs/src/test/resources/slow_switch.py");

  private final int hosts;
  private final double delaySeconds;
  private final boolean isRoot = System.getProperty("user.name").equals("root");

  /** For each host, a process that keeps its namespaces alive. */
  private final List<Process> holders = new ArrayList<>();

  private final Map<Integer, Process> running = new HashMap<>();

  NamespaceSlurm(Path home, int hosts, double delaySeconds) {
    super(home);
    this.hosts = hosts;
    this.delaySeconds = delaySeconds;
  }

  @Override
  String buildNetwork() throws Exception {

    Files.write(
        home.resolve("hosts"),
        IntStream.rangeClosed(0, hosts).mapToObj(host -> address(host) + " host" + host).toList());
    Files.writeString(home.resolve("hosts"), "127.0.0.1 localhost\n", StandardOpenOption.APPEND);
    for (int host = 0; host <= hosts; host++) {
      List<String> command = new ArrayList<>(host == 0 ? List.of() : enter(0));
      command.addAll(List.of("unshare", "--net", "--uts", "--mount"));
      if (host == 0 && !isRoot) {
        command.addAll(List.of("--user", "--map-root-user"));
      }
      String name = "host" + host;
      command.addAll(
          List.of(
              "sh",
              "-ec",
              "cd \"$0\"; hostname $1; mount --bind hosts /etc/hosts; ip link set lo up; touch $1; exec cat",
              home.toString(),
              name));
      holders.add(daemon(new ProcessBuilder(command)));
      await(name, () -> Files.exists(home.resolve(name)));
    }
    daemon(on(0, "python3", SWITCH.toString(), "" + (hosts + 1), "" + delaySeconds));
    await("the switch", () -> Cli.run(on(0, "ip", "link", "show", "port" + hosts)).exit() == 0);
    for (int host = 0; host <= hosts; host++) {
      administer(0, "ip link set port" + host + " netns " + holders.get(host).pid());
      administer(
          host,
          "ip address add "
              + address(host)
              + "/24 dev port"
              + host
              + "; ip link set port"
              + host
              + " up");
    }
    enterNetwork = Stream.concat(enter(0).stream(), asUser().stream()).toList();
    return NETWORK.formatted(hosts);
  }

  @Override
  void startNodes() throws IOException {
    for (int host = 1; host <= hosts; host++) {
      boot(host);
    }
  }

  void boot(int host) throws IOException {
    administer(host, "ip link set port" + host + " up");
    String init =
        "mount -t tmpfs none /dev/shm; mount -t tmpfs -o mode=755 none \"$0/local\"; trap exit TERM; \"$@\" /usr/sbin/slurmd -D & wait";
    ProcessBuilder command =
        on(
            host,
            "unshare",
            "--pid",
            "--kill-child",
            "--mount-proc",
            "bash",
            "-ec",
            init,
            home.toString());
    command.command().addAll(asUser());
    command.environment().put("SLURM_CONF", home.resolve("slurm.conf").toString());
    running.put(host, daemon(command));
  }

  /** The link goes first, so that nobody is told, as when a machine loses power. */
  void crash(int host) throws InterruptedException {
    administer(host, "ip link set port" + host + " down");
    kill(running.remove(host));
  }

  @Override
  void stop() throws Exception {
    // All of a host's processes end with it, so no job needs cancelling.
    for (Process host : running.values()) {
      kill(host);
    }
    stopDaemons();
  }

  private static String address(int host) {
    return "10.77.0." + (host + 1);
  }

  private void administer(int host, String script) {
    Cli.Result result = Cli.run(on(host, "sh", "-ec", script));
    assertEquals(0, result.exit(), result.err());
  }

  private ProcessBuilder on(int host, String... command) {
    return new ProcessBuilder(
        Stream.concat(enter(host).stream(), Stream.of(command)).toArray(String[]::new));
  }

  private List<String> enter(int host) {
    List<String> words =
        new ArrayList<>(
            List.of(
                "nsenter",
                "--target=" + holders.get(host).pid(),
                "--net",
                "--uts",
                "--mount",
                "--wd"));
    words.addAll(isRoot ? List.of() : List.of("--user", "--preserve-credentials"));
    return words;
  }

  /** Another user is root in the namespaces, which SLURM must not believe. */
  private List<String> asUser() {
    UnixSystem user = new UnixSystem();
    return isRoot
        ? List.of()
        : List.of("unshare", "--map-user=" + user.getUid(), "--map-group=" + user.getGid());
  }
}
