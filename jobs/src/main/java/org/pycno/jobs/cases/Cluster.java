package org.pycno.jobs.cases;

import org.pycno.partition.InputException;
import picocli.CommandLine.Option;

/** What {@code check} assumes of a cluster. The defaults suit full nodes on InfiniBand. */
final class Cluster {
  @Option(
      names = "--latency",
      paramLabel = "MICROSECONDS",
      description = "Of a message on the cluster (default 2).")
  double latency = 2;

  @Option(
      names = "--network-bandwidth",
      paramLabel = "GB/S",
      description = "Each rank's share of its node's link (default 0.2).")
  double networkBandwidth = 0.2;

  @Option(
      names = "--memory-bandwidth",
      paramLabel = "GB/S",
      description = "Each rank's share of its node's memory bandwidth (default 4).")
  double memoryBandwidth = 4;

  void validate() {
    if (!(latency >= 0 && networkBandwidth > 0 && memoryBandwidth > 0)
        || !Double.isFinite(latency + networkBandwidth + memoryBandwidth)) {
      throw new InputException(
          "--latency cannot be negative, and the bandwidths must be positive numbers.");
    }
  }
}
