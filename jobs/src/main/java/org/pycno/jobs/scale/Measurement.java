package org.pycno.jobs.scale;

import java.util.Map;
import org.pycno.io.results.Summary;

/**
 * One run of a study.
 *
 * @param oversubscribed whether ranks shared cores, so that the times say little about scaling
 * @param phases seconds by phase, over the whole run
 */
record Measurement(
    int ranks,
    long unknowns,
    double secondsPerStep,
    long peakMemoryBytes,
    boolean oversubscribed,
    Map<String, Double> phases) {

  static Measurement of(Summary run, boolean oversubscribed) {
    return new Measurement(
        run.ranks(),
        run.unknowns(),
        run.secondsPerStep(),
        run.peakMemoryBytes(),
        oversubscribed,
        run.timers());
  }

  /** The ratio of unknowns advanced per second, which serves strong and weak studies alike. */
  double speedUp(Measurement base) {
    return (unknowns / secondsPerStep) / (base.unknowns / base.secondsPerStep);
  }

  double efficiency(Measurement base) {
    return speedUp(base) * base.ranks / ranks;
  }

  /** Core time for one unknown and one step. */
  double coreMicroseconds() {
    return 1e6 * secondsPerStep * ranks / unknowns;
  }
}
