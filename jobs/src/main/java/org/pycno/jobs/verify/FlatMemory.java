package org.pycno.jobs.verify;

import java.nio.file.Path;
import java.util.List;
import org.pycno.io.results.Results;
import org.pycno.io.results.Summary;
import org.pycno.jobs.launch.Ranks;
import org.pycno.partition.EnvironmentException;

/** Whether resident memory grows with the number of steps, snapshots and checkpoints. */
final class FlatMemory implements Study {
  private static final double STEP = 0.002;

  @Override
  public About about() {
    return new About(
        "memory",
        "resident memory over many small steps on 2 ranks",
        65,
        List.of(2500, 10_000),
        "steps");
  }

  @Override
  public boolean startsItsOwnRanks() {
    return true;
  }

  @Override
  public void run(List<Integer> sizes, Findings findings) {
    findings.row("steps", "peak_megabytes");
    double[] peaks = sizes.stream().mapToDouble(steps -> peakMegabytes(steps, findings)).toArray();
    if (peaks.length > 1) {
      findings.check(
          "growth in percent", 100 * (peaks[peaks.length - 1] / peaks[0] - 1), Expected.atMost(5));
    }
  }

  private static double peakMegabytes(int steps, Findings findings) {
    Path folder = findings.folder().resolve(steps + "-steps");
    List<String> arguments =
        List.of(
            "run",
            "lock-exchange-2d",
            "--overwrite",
            "--output=" + folder,
            "--steps=" + steps,
            "--set=mesh.cells=[16,4]",
            "--set=parameters.Re=50",
            "--set=time.cfl=0",
            "--set=time.step=" + STEP,
            "--set=time.end=" + 2 * steps * STEP,
            "--set=output.fields_every=" + 100 * STEP,
            "--set=output.checkpoint_every=100");
    // Stopping short of the end keeps the closing report's memory out of the measurement.
    Ranks.launchQuietly(2, arguments);
    Summary summary = Results.of(folder).summary();
    if (summary.steps() != steps) {
      throw new EnvironmentException(
          "the run stopped at step " + summary.steps() + "; see " + folder);
    }
    double megabytes = (double) summary.peakMemoryBytes() / 1e6;
    findings.row(steps, megabytes);
    return megabytes;
  }
}
