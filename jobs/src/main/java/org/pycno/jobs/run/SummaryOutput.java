package org.pycno.jobs.run;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.pycno.io.hdf5.Hdf5;
import org.pycno.io.results.Summary;
import org.pycno.io.results.Summary.Status;
import org.pycno.io.storage.Together;
import org.pycno.jobs.launch.Release;
import org.pycno.partition.Machine;
import org.pycno.partition.mpi.Communicator;
import org.pycno.solver.conservation.ConservationTable;
import org.pycno.solver.petsc.Petsc;

/** Keeps summary.json current. */
final class SummaryOutput implements RunObserver {
  private static final double REFRESH_SECONDS = 30;

  private final RunContext run;
  private final Supplier<@Nullable Long> newestCheckpoint;
  private final Map<String, String> versions = new LinkedHashMap<>();
  private final Stopwatch sinceLast = new Stopwatch();
  private final List<String> invariants;
  private final Warnings warnings;
  private @Nullable Long checkpointInFile;
  private long peakMemory;

  SummaryOutput(RunContext run, Supplier<@Nullable Long> newestCheckpoint, Warnings warnings) {
    this.run = run;
    this.warnings = warnings;
    this.newestCheckpoint = newestCheckpoint;
    invariants =
        run.ranks().isRoot()
            ? ConservationTable.invariants(run.input().mesh(), run.input().problem())
            : List.of();
    versions.put("pycno", Release.version());
    versions.put("commit", Release.commit());
    versions.put("java", System.getProperty("java.version"));
    versions.put("mpi", Communicator.libraryVersion());
    versions.put("petsc", Petsc.version());
    versions.put("hdf5", Hdf5.version());
  }

  @Override
  public void stepped(Step step) {
    if (sinceLast.hasPassed(REFRESH_SECONDS, run.ranks())
        || !Objects.equals(newestCheckpoint.get(), checkpointInFile)) {
      write(Status.RUNNING);
    }
  }

  @Override
  public void ended(Status status) {
    write(status);
  }

  @Override
  public void failed(String why) throws IOException {
    summary(Status.FAILED, why).write(run.folder());
  }

  /** Collective. */
  void write(Status status) {
    peakMemory = run.ranks().sum(Machine.peakResidentBytes());
    Together.writeOnRoot(
        run.ranks(), run.folder().summary(), () -> summary(status, null).write(run.folder()));
    checkpointInFile = newestCheckpoint.get();
    sinceLast.restart();
  }

  Summary summary(Status status, @Nullable String error) {
    Map<String, Double> phases = run.timings().phases();
    return new Summary(
        run.input().name(),
        status,
        error,
        run.ranks().size(),
        run.input().mesh().dimension(),
        run.input().mesh().cellCount(),
        run.simulation().unknowns(),
        run.simulation().step(),
        run.simulation().time(),
        run.endTime(),
        newestCheckpoint.get(),
        run.timings().secondsPerStep(),
        Timings.total(phases),
        peakMemory,
        phases,
        versions,
        invariants,
        warnings.list());
  }
}
