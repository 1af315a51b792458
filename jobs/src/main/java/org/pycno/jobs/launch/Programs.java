package org.pycno.jobs.launch;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.pycno.partition.EnvironmentException;

/** Finds other programs as the shell would. */
public final class Programs {
  private static final int PATIENCE_SECONDS = 10;

  private Programs() {}

  /** The executable that a name on {@code PATH}, or a path, stands for. */
  public static Optional<Path> find(String name) {
    String folders = name.contains("/") ? "" : System.getenv().getOrDefault("PATH", "");
    return Arrays.stream(folders.split(":"))
        .map(folder -> Path.of(folder).resolve(name).toAbsolutePath())
        .filter(file -> Files.isRegularFile(file) && Files.isExecutable(file))
        .findFirst();
  }

  /** What a program answers to one argument, on both its streams. One that hangs is ended. */
  public static String answer(Path program, String argument) {
    try {
      Process process =
          new ProcessBuilder(program.toString(), argument).redirectErrorStream(true).start();
      // The answers are far shorter than a pipe holds.
      if (!process.waitFor(PATIENCE_SECONDS, TimeUnit.SECONDS)) {
        process.destroyForcibly();
        return "";
      }
      return new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new EnvironmentException("cannot run " + program + ": " + e.getMessage());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return "";
    }
  }

  /** The program that starts ranks. */
  public static Path mpirun() {
    String name = System.getenv().getOrDefault("PYCNO_MPIRUN", "mpirun");
    return find(name)
        .orElseThrow(
            () ->
                new EnvironmentException(
                    "cannot find '"
                        + name
                        + "'. Load your MPI module, install openmpi-bin, or set PYCNO_MPIRUN."));
  }
}
