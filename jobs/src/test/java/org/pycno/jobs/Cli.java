package org.pycno.jobs;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.pycno.partition.Tier;

/** Starts the product as a user would, through {@code bin/pycno}, on the classes under test. */
public final class Cli {
  /** The root of the checkout. */
  public static final Path ROOT = Path.of("..").toAbsolutePath().normalize();

  public static final Path SCRIPT = ROOT.resolve("jobs/src/dist/bin/pycno");

  private static final int HANG_MINUTES = 10;

  /** What a finished command returned and printed. */
  public record Result(int exit, String out, String err) {}

  private Cli() {}

  public static Result run(String... arguments) {
    return run(command(arguments));
  }

  public static Result run(ProcessBuilder command) {
    return finish(start(command));
  }

  /** Starts a command. Its process is the JVM itself; end with {@link #finish}. */
  public static Process start(String... arguments) {
    return start(command(arguments));
  }

  public static Process start(ProcessBuilder command) {
    Tier.requireFull();
    try {
      return command.start();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** A command whose folder, environment or redirections the test may still change. */
  public static ProcessBuilder command(String... arguments) {
    Tier.requireFull();
    List<String> words = new ArrayList<>(List.of(SCRIPT.toString()));
    words.addAll(List.of(arguments));
    ProcessBuilder command = new ProcessBuilder(words);
    Map<String, String> environment = command.environment();
    // The product must set up MPI by itself. Yielding only keeps a busy machine responsive.
    environment.keySet().removeIf(name -> name.startsWith("OMPI_") || name.startsWith("PMIX_"));
    environment.put("OMPI_MCA_mpi_yield_when_idle", "1");
    environment.put("JAVA_HOME", System.getProperty("java.home"));
    environment.put("PYCNO_CLASSPATH", ClassArchive.CLASS_PATH);
    environment.put("PYCNO_JAVA_OPTS", ClassArchive.options());
    return command;
  }

  /** Waits for a process and collects what it has printed. */
  public static Result finish(Process process) {
    CompletableFuture<String> out = read(process.getInputStream());
    CompletableFuture<String> err = read(process.getErrorStream());
    try {
      if (!process.waitFor(HANG_MINUTES, TimeUnit.MINUTES)) {
        process.descendants().forEach(ProcessHandle::destroyForcibly);
        process.toHandle().destroyForcibly();
        throw new AssertionError("the command hung:\n" + out.join() + err.join());
      }
    } catch (InterruptedException e) {
      throw new AssertionError(e);
    }
    return new Result(process.exitValue(), out.join(), err.join());
  }

  private static CompletableFuture<String> read(InputStream stream) {
    return CompletableFuture.supplyAsync(
        () -> {
          // Holding the stream keeps the JDK from closing it at exit, before the last lines arrive.
          synchronized (stream) {
            try {
              return new String(stream.readAllBytes(), StandardCharsets.UTF_8);
            } catch (IOException closedByDestroy) {
              return "";
            }
          }
        },
        task -> new Thread(task).start());
  }
}
