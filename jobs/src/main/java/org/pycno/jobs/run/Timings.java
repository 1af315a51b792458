package org.pycno.jobs.run;

import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Supplier;

/** Where this rank's time goes: the solver's phases, the run's own, and each step. */
final class Timings {
  static final String SET_UP = "set-up";
  static final String SNAPSHOTS = "snapshots";
  static final String CHECKPOINTS = "checkpoints";
  private static final String OTHER = "other";

  private final Stopwatch sinceStart;
  private final Supplier<Map<String, Double>> solverPhases;
  private final Map<String, Double> ownPhases = new LinkedHashMap<>();
  private final Map<String, Double> longest = new HashMap<>();
  private double[] stepSeconds = new double[64];
  private int steps;

  /** Everything since {@code sinceStart} that the solver has not timed counts as set-up. */
  Timings(Stopwatch sinceStart, Supplier<Map<String, Double>> solverPhases) {
    this.sinceStart = sinceStart;
    this.solverPhases = solverPhases;
    ownPhases.put(SET_UP, sinceStart.seconds() - total(solverPhases.get()));
  }

  /** Runs work and charges it to a phase, less what the solver charges to its own. */
  void time(String phase, Runnable work) {
    Stopwatch watch = new Stopwatch();
    double solverBefore = total(solverPhases.get());
    work.run();
    double inSolver = total(solverPhases.get()) - solverBefore;
    ownPhases.merge(phase, watch.seconds() - inSolver, Double::sum);
    longest.merge(phase, watch.seconds(), Math::max);
  }

  /** The longest single piece of work of a phase. */
  double longest(String phase, double ifNone) {
    return longest.getOrDefault(phase, ifNone);
  }

  void addStep(double seconds) {
    if (steps == stepSeconds.length) {
      stepSeconds = Arrays.copyOf(stepSeconds, 2 * steps);
    }
    stepSeconds[steps++] = seconds;
  }

  /** The steps taken since the run was started or resumed. */
  int steps() {
    return steps;
  }

  double longestOfLastSteps(int count) {
    return Arrays.stream(stepSeconds, Math.max(0, steps - count), steps).max().orElse(0);
  }

  /** The median over the later half of the steps, by which time the JIT compiler has settled. */
  double secondsPerStep() {
    double[] later = Arrays.stream(stepSeconds, steps / 2, steps).sorted().toArray();
    return steps == 0 ? 0 : (later[(later.length - 1) / 2] + later[later.length / 2]) / 2;
  }

  /** Disjoint seconds by phase, which add up to the time since the start. */
  Map<String, Double> phases() {
    Map<String, Double> phases = new LinkedHashMap<>(solverPhases.get());
    ownPhases.forEach((phase, seconds) -> phases.merge(phase, seconds, Double::sum));
    phases.merge(OTHER, Math.max(0, sinceStart.seconds() - total(phases)), Double::sum);
    return phases;
  }

  static double total(Map<String, Double> phases) {
    return phases.values().stream().mapToDouble(Double::doubleValue).sum();
  }
}
