package org.pycno.partition;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.fail;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.function.Executable;
import org.pycno.partition.mpi.Communicator;

/**
 * Runs a test's main class on several ranks. The test calls {@code OnRanks.run(3, Checks.class)},
 * and {@code Checks.main} wraps its assertions in {@link #asRank}.
 */
public final class OnRanks {
  static final int TIME_LIMIT_MINUTES = 5;

  private final List<String> launcher;
  private final Map<String, String> environment = new HashMap<>();
  private final List<String> jvmOptions =
      new ArrayList<>(List.of("-XX:+UseSerialGC", "-XX:-UsePerfData", "-Xmx1g", "-ea"));

  /** How a job ended, with its standard output and error together. */
  public record Result(int exit, String output) {}

  private OnRanks(String... launcher) {
    this.launcher = List.of(launcher);
  }

  public static OnRanks openMpi(int ranks) {
    return new OnRanks("mpirun", "--oversubscribe", "--bind-to", "none", "-n", "" + ranks);
  }

  public static OnRanks mpich(int ranks) {
    return new OnRanks(
            "mpiexec.mpich", "-launcher", "fork", "-hosts", "127.0.0.1", "-n", "" + ranks)
        .with("PYCNO_LIBMPI", "libmpich.so.12")
        .with("UCX_TLS", "self,sm");
  }

  /** One process, without a launcher. */
  public static OnRanks alone() {
    return new OnRanks();
  }

  /**
   * Runs under Open MPI with the product's JVM flags, fails unless all ranks succeed, and gives the
   * output. Tests share these ranks, so {@code main} must leave no settings behind. One that needs
   * fresh processes starts from {@link #openMpi}.
   */
  public static String run(int ranks, Class<?> main, String... arguments) {
    return SharedRanks.run(ranks, main, arguments);
  }

  /** The body of a rank's main method. A failure on this rank ends all of them. */
  public static void asRank(Executable checks) {
    boolean ownsTheJob = !SharedRanks.isServing();
    try {
      Communicator.world();
      checks.execute();
      if (ownsTheJob) {
        Communicator.shutDown();
      }
    } catch (Throwable failure) {
      failure.printStackTrace();
      Communicator.abort(1);
    }
  }

  public OnRanks with(String variable, String value) {
    environment.put(variable, value);
    return this;
  }

  public OnRanks option(String jvmOption) {
    jvmOptions.add(jvmOption);
    return this;
  }

  /** Leaves out the optimising compiler, which short jobs do not repay. */
  public OnRanks brief() {
    return option("-XX:TieredStopAtLevel=1");
  }

  public String succeed(Class<?> main, String... arguments) {
    Result result = launch(main, arguments);
    assertEquals(0, result.exit(), result.output());
    return result.output();
  }

  public Result launch(Class<?> main, String... arguments) {
    try {
      return await(command(main, arguments));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IllegalStateException(e);
    }
  }

  ProcessBuilder command(Class<?> main, String... arguments) {
    Tier.requireFull();
    List<String> command = new ArrayList<>(launcher);
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(jvmOptions);
    command.addAll(List.of("--enable-native-access=ALL-UNNAMED", "-cp"));
    command.addAll(List.of(System.getProperty("java.class.path"), main.getName()));
    command.addAll(List.of(arguments));
    ProcessBuilder builder = new ProcessBuilder(command).redirectErrorStream(true);
    builder.environment().putAll(environment);
    return builder;
  }

  private static Result await(ProcessBuilder builder) throws IOException, InterruptedException {
    Path log = Files.createTempFile("pycno-ranks", ".log");
    Process job = builder.redirectOutput(log.toFile()).start();
    try {
      if (!job.waitFor(TIME_LIMIT_MINUTES, TimeUnit.MINUTES)) {
        fail("The ranks hung:\n" + Files.readString(log));
      }
      return new Result(job.exitValue(), Files.readString(log));
    } finally {
      job.descendants().forEach(ProcessHandle::destroyForcibly);
      job.destroyForcibly();
      Files.delete(log);
    }
  }
}
