package org.pycno.jobs.run;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.pycno.jobs.launch.Ranks;
import org.pycno.jobs.launch.Signals;

/**
 * Turns USR1, TERM and Ctrl-C into a request to stop at the next step boundary. So does a file that
 * the batch script names, because some launchers pass no signals on.
 */
final class StopSignals implements BooleanSupplier {
  private static final int EXIT_INTERRUPTED = 130;

  /** Some tools deliver one interrupt twice, to the process and to its group. */
  private static final double SAME_INTERRUPT_SECONDS = 1;

  private static final double LOOK_SECONDS = 1;

  private final AtomicBoolean requested = new AtomicBoolean();
  private final AtomicReference<Stopwatch> sinceInterrupt = new AtomicReference<>();

  private final @Nullable String requestFile =
      Ranks.isFirst() ? System.getenv("PYCNO_STOP_FILE") : null;
  private final Stopwatch sinceLook = new Stopwatch();

  private StopSignals() {}

  static StopSignals install() {
    StopSignals signals = new StopSignals();
    signals.listen();
    return signals;
  }

  /** Takes the signals, or takes them back. */
  void listen() {
    Signals.handle("USR1", this::request);
    Signals.handle("TERM", this::request);
    Signals.handle("INT", this::interrupt);
  }

  @Override
  public boolean getAsBoolean() {
    if (requestFile != null && sinceLook.seconds() > LOOK_SECONDS) {
      sinceLook.restart();
      if (Files.exists(Path.of(requestFile))) {
        request();
      }
    }
    return requested.get();
  }

  private void request() {
    if (!requested.getAndSet(true)) {
      RunLog.info("Stop requested; finishing the present step");
    }
  }

  /** A second Ctrl-C ends the run at once, which earlier checkpoints survive. */
  private void interrupt() {
    Stopwatch first = sinceInterrupt.compareAndExchange(null, new Stopwatch());
    if (first != null && first.seconds() > SAME_INTERRUPT_SECONDS) {
      Runtime.getRuntime().halt(EXIT_INTERRUPTED);
    }
    request();
  }
}
