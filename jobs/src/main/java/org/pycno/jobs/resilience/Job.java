package org.pycno.jobs.resilience;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;

/** One launch of {@code pycno run}: the launching process, mpirun and the ranks. */
final class Job implements AutoCloseable {
  private static final Duration HANG = Duration.ofMinutes(5);
  private static final Duration POLL = Duration.ofMillis(1);

  /** Something to wait for. */
  interface Condition {
    boolean holds() throws IOException;
  }

  private final Process launcher;
  private final Path output;

  Job(ProcessBuilder command, Path output) throws IOException {
    this.output = output;
    launcher = command.redirectErrorStream(true).redirectOutput(output.toFile()).start();
  }

  /** Waits for a condition, and returns false if the run finishes first. */
  boolean await(Condition condition) throws IOException {
    poll(() -> !launcher.isAlive() || condition.holds());
    if (!launcher.isAlive() && launcher.exitValue() != 0) {
      throw failure("exited with " + launcher.exitValue());
    }
    return launcher.isAlive();
  }

  /** The launching process, and then all that descend from it. */
  List<ProcessHandle> processes() {
    return Stream.concat(Stream.of(launcher.toHandle()), launcher.descendants()).toList();
  }

  /** The JVMs that compute. */
  List<ProcessHandle> ranks() {
    List<ProcessHandle> children =
        launcher
            .descendants()
            .filter(p -> p.info().command().orElse("").endsWith("/java"))
            .toList();
    return children.isEmpty() ? List.of(launcher.toHandle()) : children;
  }

  /** Waits for processes to end, and returns the seconds that took. */
  double awaitEnd(List<ProcessHandle> processes) throws IOException {
    long start = System.nanoTime();
    // A zombie counts as alive, but has no command.
    poll(() -> processes.stream().noneMatch(p -> p.isAlive() && p.info().command().isPresent()));
    return (System.nanoTime() - start) / 1e9;
  }

  private void poll(Condition condition) throws IOException {
    long start = System.nanoTime();
    while (!condition.holds()) {
      if (System.nanoTime() - start > HANG.toNanos()) {
        throw failure("hung");
      }
      LockSupport.parkNanos(POLL.toNanos());
    }
  }

  private IOException failure(String what) throws IOException {
    return new IOException("The run " + what + ":\n" + Files.readString(output));
  }

  @Override
  public void close() {
    processes().forEach(ProcessHandle::destroyForcibly);
  }
}
