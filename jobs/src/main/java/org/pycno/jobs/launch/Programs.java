package org.pycno.jobs.launch;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import org.pycno.partition.EnvironmentException;

/** Finds other programs as the shell would. */
public final class Programs {
  private Programs() {}

  /** The executable that a name on {@code PATH}, or a path, stands for. */
  public static Optional<Path> find(String name) {
    String folders = name.contains("/") ? "" : System.getenv().getOrDefault("PATH", "");
    return Arrays.stream(folders.split(":"))
        .map(folder -> Path.of(folder).resolve(name).toAbsolutePath())
        .filter(file -> Files.isRegularFile(file) && Files.isExecutable(file))
        .findFirst();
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
