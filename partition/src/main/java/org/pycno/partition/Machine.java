package org.pycno.partition;

import com.sun.management.OperatingSystemMXBean;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;

/** The memory of the machine that this process runs on. */
public final class Machine {
  private static final double MEBIBYTE = 1 << 20;

  private Machine() {}

  /** The least of the physical memory, a control group's limit and SLURM's grant. */
  public static double bytes() {
    double bytes =
        ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class).getTotalMemorySize();
    String granted = System.getenv().getOrDefault("SLURM_MEM_PER_NODE", "");
    return granted.matches("[1-9]\\d*")
        ? Math.min(bytes, Double.parseDouble(granted) * MEBIBYTE)
        : bytes;
  }

  /** The most that this process has held. */
  public static long peakResidentBytes() {
    try {
      return Files.readAllLines(Path.of("/proc/self/status")).stream()
          .filter(line -> line.startsWith("VmHWM:"))
          .mapToLong(line -> 1024 * Long.parseLong(line.replaceAll("\\D", "")))
          .sum();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
