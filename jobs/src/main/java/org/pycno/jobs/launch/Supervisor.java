package org.pycno.jobs.launch;

import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.regex.Pattern;
import org.pycno.partition.EnvironmentException;

/** Watches over one mpirun: turns every request to stop into USR1, which mpirun passes on. */
final class Supervisor {
  private static final int KILLED_BY_SIGNAL = 128;

  /**
   * What Open MPI says of an orderly stop, with no switch that works everywhere: that it passed the
   * signal on, that the exit code was not zero, and at times that a rank had already left.
   */
  private static final Pattern ROUTINE =
      Pattern.compile(
          "Forwarding signal"
              + "|prterun detected that one or more processes exited with non-zero"
              + "|PMIX_ERR_UNREACH in file \\S*pmix_server\\.c");

  private final ProcessBuilder command;
  private final AtomicInteger interrupts = new AtomicInteger();
  private volatile boolean stopRequested;

  Supervisor(ProcessBuilder command) {
    this.command = command;
  }

  int run() {
    for (String name : List.of("USR1", "TERM", "HUP")) {
      Signals.handle(name, () -> stopRequested = true);
    }
    Signals.handle("INT", interrupts::incrementAndGet);
    try {
      Process mpirun = command.redirectInput(new File("/dev/null")).start();
      Thread relay = new Thread(() -> relayErrors(mpirun));
      relay.start();
      await(mpirun);
      relay.join();
      return exitCode(mpirun.exitValue());
    } catch (IOException | InterruptedException e) {
      throw new EnvironmentException("cannot run the ranks: " + e.getMessage());
    }
  }

  private void await(Process mpirun) throws IOException, InterruptedException {
    while (!mpirun.waitFor(200, TimeUnit.MILLISECONDS)) {
      if (interrupts.get() > 1) {
        mpirun.descendants().forEach(ProcessHandle::destroyForcibly);
      } else if ((stopRequested || interrupts.get() > 0) && mpirun.children().count() > 0) {
        // Sent again and again, because ranks that are still starting do not hear it.
        new ProcessBuilder("sh", "-c", "kill -USR1 " + mpirun.pid()).start().waitFor();
      }
    }
  }

  private static void relayErrors(Process mpirun) {
    try (BufferedReader errors = mpirun.errorReader(StandardCharsets.UTF_8)) {
      // Open MPI puts each of its notices between two rules.
      StringBuilder notice = new StringBuilder();
      for (String line = errors.readLine(); line != null; line = errors.readLine()) {
        boolean isRule = line.matches("-{70,}");
        boolean inNotice = notice.length() > 0;
        notice.append(line).append('\n');
        if (isRule == inNotice) {
          relay(notice);
        }
      }
      relay(notice);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static void relay(StringBuilder text) {
    if (!ROUTINE.matcher(text).find()) {
      System.err.print(text);
    }
    text.setLength(0);
  }

  private static int exitCode(int status) {
    if (status <= KILLED_BY_SIGNAL) {
      return status;
    }
    int signal = status - KILLED_BY_SIGNAL;
    System.err.println(
        "error: a rank was ended by signal "
            + signal
            + (signal == 9 ? ", which the system also sends when memory runs out" : "")
            + ". --resume continues from the last checkpoint.");
    return 1;
  }
}
