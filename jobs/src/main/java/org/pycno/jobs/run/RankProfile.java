package org.pycno.jobs.run;

import java.lang.management.CompilationMXBean;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.pycno.io.results.RankTable;
import org.pycno.io.results.Summary.Status;
import org.pycno.io.storage.Together;
import org.pycno.partition.Machine;
import org.pycno.partition.mpi.Traffic;
import org.pycno.solver.diagnostics.Columns;
import org.pycno.solver.petsc.Petsc;

/**
 * Writes ranks.csv, which says what the later half of the steps cost each rank. The earlier half
 * gives the JIT compiler time to settle.
 */
final class RankProfile implements RunObserver {
  /** So many tallies are kept at most, by dropping every other one. */
  private static final int MOST_TALLIES = 256;

  /** A rank's totals since it started. */
  private record Tally(
      int steps, double iterations, Map<String, Double> seconds, Traffic own, Traffic petsc) {}

  private final RunContext run;

  private final List<Tally> tallies = new ArrayList<>();
  private int stride = 1;
  private double iterations;
  private Tally latest;

  RankProfile(RunContext run) {
    this.run = run;
    latest = tally();
    tallies.add(latest);
  }

  @Override
  public void stepped(Step step) {
    iterations += step.integrals().getOrDefault(Columns.ITERATIONS, 0.0);
    latest = tally();
    if (latest.steps % stride == 0) {
      tallies.add(latest);
    }
    if (tallies.size() > MOST_TALLIES) {
      stride *= 2;
      tallies.removeIf(tally -> tally.steps % stride != 0);
    }
  }

  /**
   * This observer goes before the output of a step, and the one returned after the last checkpoint.
   */
  RunObserver writer(Supplier<Traffic> checkpoint) {
    return new RunObserver() {
      @Override
      public void ended(Status status) {
        write(checkpoint.get());
      }
    };
  }

  private void write(Traffic checkpoint) {
    if (latest.steps > 0) {
      Tally half =
          tallies.stream()
              .filter(tally -> 2 * tally.steps <= latest.steps)
              .reduce((a, b) -> b)
              .orElseThrow();
      RankTable table = RankTable.gather(run.ranks(), since(half, checkpoint));
      Together.writeOnRoot(run.ranks(), run.folder().ranks(), () -> table.write(run.folder()));
    }
  }

  private Tally tally() {
    Map<String, Double> seconds = new LinkedHashMap<>();
    run.timings().phases().forEach((phase, total) -> seconds.put(phase + RankTable.SECONDS, total));
    CompilationMXBean compiler = ManagementFactory.getCompilationMXBean();
    seconds.put(
        RankTable.COMPILER, compiler == null ? 0 : compiler.getTotalCompilationTime() / 1e3);
    return new Tally(
        run.timings().steps(), iterations, seconds, run.ranks().traffic(), Petsc.traffic());
  }

  private Map<String, Double> since(Tally earlier, Traffic checkpoint) {
    double steps = latest.steps - earlier.steps;
    double count = Math.max(1, latest.iterations - earlier.iterations);
    Traffic own = latest.own.since(earlier.own);
    Traffic petsc = latest.petsc.since(earlier.petsc);
    Map<String, Double> values = new LinkedHashMap<>();
    latest.seconds.forEach(
        (name, total) ->
            values.put(name, Math.max(0, total - earlier.seconds.getOrDefault(name, 0.0)) / steps));
    values.put(RankTable.ITERATIONS, count / steps);
    values.put(RankTable.EXCHANGES, own.exchanges() / count);
    values.put(RankTable.MESSAGES, own.messages() / count);
    values.put(RankTable.BYTES, own.bytes() / count);
    values.put(RankTable.REDUCTIONS, own.reductions() / count);
    values.put(RankTable.PETSC_MESSAGES, petsc.messages() / count);
    values.put(RankTable.PETSC_REDUCTIONS, petsc.reductions() / count);
    values.put(RankTable.CHECKPOINT_MESSAGES, (double) checkpoint.messages());
    values.put(RankTable.CHECKPOINT_REDUCTIONS, (double) checkpoint.reductions());
    values.put(RankTable.MEMORY, (double) Machine.peakResidentBytes());
    return values;
  }
}
