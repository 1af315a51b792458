package org.pycno.jobs.slurm;

import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.pycno.io.results.FolderClaim;
import org.pycno.io.results.RunFolder;
import org.pycno.jobs.launch.Programs;
import org.pycno.partition.EnvironmentException;

/** Hands scripts to SLURM. */
public final class Sbatch {
  static final String RUN_SCRIPT = "job.sbatch";

  private final Path program;

  /** Finds sbatch, or says that there is none. */
  public Sbatch() {
    program =
        Programs.find("sbatch")
            .orElseThrow(
                () ->
                    new EnvironmentException(
                        "cannot find 'sbatch'. Submit from a cluster's login node, or see the"
                            + " script with --dry-run."));
  }

  /** Submits a run. Its script always resumes, so an earlier run is refused or deleted now. */
  @SuppressWarnings("try") // The claim is only held.
  public String submitRun(String script, Path output, boolean resume, boolean overwrite)
      throws IOException, InterruptedException {
    RunFolder folder = new RunFolder(output);
    try (FolderClaim claim = FolderClaim.takeAlone(folder, resume || overwrite)) {
      if (overwrite && folder.holdsRun()) {
        // A job that SLURM would refuse must not cost the earlier run.
        call(script, output.resolve(RUN_SCRIPT), "--test-only");
        folder.clear();
      }
    }
    return submit(script, output.resolve(RUN_SCRIPT));
  }

  /** Saves a script and submits it. The job logs to slurm-ID.out beside it. Returns the ID. */
  public String submit(String script, Path file) throws IOException, InterruptedException {
    // Sites may print notices first, and federations add ";cluster".
    return call(script, file, "--parsable")
        .strip()
        .replaceAll("(?s).*\n", "")
        .replaceAll(";.*", "");
  }

  private String call(String script, Path file, String option)
      throws IOException, InterruptedException {
    Path saved = file.toAbsolutePath();
    Files.createDirectories(saved.resolveSibling(""));
    Files.writeString(saved, script);
    ProcessBuilder command =
        new ProcessBuilder(program.toString(), option, saved.toString())
            .directory(saved.resolveSibling("").toFile())
            .redirectError(Redirect.INHERIT);
    JobEnvironment.clean(command.environment(), script);
    Process sbatch = command.start();
    String answer = new String(sbatch.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    if (sbatch.waitFor() != 0) {
      throw new EnvironmentException("sbatch refused the job. Its script is " + file);
    }
    return answer;
  }
}
