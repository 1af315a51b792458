package org.pycno.jobs.slurm;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.pycno.jobs.Cli;

/** One node with two processors, on loopback. */
final class LoopbackSlurm extends Slurm {
  private static final String NETWORK =
      """
      SlurmctldHost=%1$s(127.0.0.1)
      SlurmctldPort=%2$d
      SlurmdPort=%3$d
      CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
      NodeName=%1$s NodeAddr=127.0.0.1 CPUs=2 RealMemory=4000
      """;

  LoopbackSlurm(Path home) {
    super(home);
  }

  @Override
  String buildNetwork() throws Exception {
    isolateNetwork();
    InetAddress loopback = InetAddress.getLoopbackAddress();
    try (ServerSocket controller = new ServerSocket(0, 1, loopback);
        ServerSocket node = new ServerSocket(0, 1, loopback)) {
      return NETWORK.formatted(
          output("hostname", "--short"), controller.getLocalPort(), node.getLocalPort());
    }
  }

  @Override
  void startNodes() throws IOException {
    daemon("/usr/sbin/slurmd", "-D");
  }

  /** srun and mpirun listen on every interface, so root gives the cluster a network of its own. */
  private void isolateNetwork() throws Exception {
    if (Cli.run(new ProcessBuilder("unshare", "--net", "true")).exit() != 0) {
      return;
    }
    // With 127.0.0.1 alone, the resolver takes the machine to have no IPv4.
    String setUp =
        "ip link set lo up && ip address add 127.0.0.2/8 dev lo && touch network && exec cat";
    Process holder = daemon("unshare", "--net", "sh", "-c", setUp);
    await("the network", () -> Files.exists(home.resolve("network")));
    enterNetwork = List.of("nsenter", "--net=/proc/" + holder.pid() + "/ns/net");
  }
}
