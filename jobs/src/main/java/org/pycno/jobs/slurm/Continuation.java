package org.pycno.jobs.slurm;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.pycno.jobs.launch.Ranks;
import org.pycno.jobs.run.RunCommand;

/** The ranks' side of {@code continue.bash}: tells the batch script that the run is unfinished. */
public final class Continuation {
  private Continuation() {}

  /**
   * Returns the code with which this rank should exit. Under a batch script an orderly stop is
   * reported in a file and becomes 0, since srun kills the other ranks when one exits otherwise.
   */
  public static int report(int exitCode) throws IOException {
    String file = System.getenv("PYCNO_STOPPED_FILE");
    if (file == null || exitCode != RunCommand.EXIT_STOPPED) {
      return exitCode;
    }
    if (Ranks.isFirst()) {
      Files.writeString(Path.of(file), "");
    }
    return 0;
  }
}
