package org.pycno.jobs.scale;

import java.util.LinkedHashMap;
import java.util.Map;
import org.pycno.io.results.RankTable;
import org.pycno.io.results.Summary;

/**
 * One run of a study.
 *
 * @param oversubscribed whether ranks shared cores, so that the times say little about scaling
 * @param phases rank 0's seconds by phase, over the whole run
 * @param spread what the timed steps cost the ranks
 */
record Measurement(
    int ranks,
    long unknowns,
    double secondsPerStep,
    long peakMemoryBytes,
    boolean oversubscribed,
    Map<String, Double> phases,
    RankTable spread) {
  /** The share of a step's time that the compiler may take without spoiling it. */
  private static final double QUIET_COMPILER = 0.1;

  static Measurement of(Summary run, RankTable spread, boolean oversubscribed) {
    return new Measurement(
        run.ranks(),
        run.unknowns(),
        run.secondsPerStep(),
        run.peakMemoryBytes(),
        oversubscribed,
        run.timers(),
        spread);
  }

  boolean wasStillCompiling() {
    return spread.get(RankTable.COMPILER).mean() > QUIET_COMPILER * secondsPerStep;
  }

  /** The mean over the ranks of each phase's seconds in a timed step. */
  Map<String, Double> meanPhases() {
    Map<String, Double> means = new LinkedHashMap<>();
    spread.phases().forEach((phase, seconds) -> means.put(phase, seconds.mean()));
    return means;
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
