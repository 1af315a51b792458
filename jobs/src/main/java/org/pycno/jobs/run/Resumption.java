package org.pycno.jobs.run;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Predicate;
import org.pycno.io.checkpoint.Checkpoint;
import org.pycno.io.checkpoint.Checkpoints;
import org.pycno.io.checkpoint.Identity;
import org.pycno.io.results.Results;
import org.pycno.io.results.RunFolder;
import org.pycno.io.results.Summary;
import org.pycno.partition.InputException;
import org.pycno.partition.mpi.Communicator;

/** What {@code --resume} finds in a folder. Nothing is changed here. Methods are collective. */
record Resumption(Communicator ranks, RunFolder folder, double endTime) {
  /**
   * The checkpoint to continue from, or nothing if none was ever written.
   *
   * @throws InputException if the run's checkpoints are lost
   */
  Optional<Checkpoint> find() {
    Optional<Checkpoint> newest = new Checkpoints(ranks, folder).newest();
    if (newest.isEmpty() && summaryShows(summary -> summary.checkpointStep() != null)) {
      throw new InputException(
          "The run in "
              + folder.path()
              + " wrote checkpoints, but "
              + folder.checkpoints()
              + " holds none. Put them back, or start the run again with --overwrite.");
    }
    return newest;
  }

  /** Whether the run reached this end and wrote everything. */
  boolean isComplete(Checkpoint checkpoint) {
    return checkpoint.time() == endTime
        && summaryShows(
            summary -> summary.status() == Summary.Status.FINISHED && summary.time() == endTime);
  }

  /** Refuses a case that cannot continue the run, and warns of what else has changed. */
  void requireSameProblem(Checkpoint checkpoint, Identity identity) {
    List<String> conflicts = new ArrayList<>(identity.conflictsWith(checkpoint.identity()));
    if (checkpoint.time() > endTime) {
      conflicts.add("time.end is " + endTime + ", but the run is already at " + checkpoint.time());
    }
    if (!conflicts.isEmpty()) {
      throw new InputException(
          String.format(
              Locale.ROOT,
              "Cannot resume from %s:%n  %s%nThe case as it ran is %s.",
              checkpoint.path(),
              String.join("\n  ", conflicts),
              folder.caseFile()));
    }
    for (String change : identity.changesSince(checkpoint.identity())) {
      RunLog.warn("The case has changed since the checkpoint: " + change);
    }
  }

  /** What the run has warned of until now, on rank 0. */
  List<String> earlierWarnings() {
    return summaryOnRoot().map(Summary::warnings).orElse(List.of());
  }

  private boolean summaryShows(Predicate<Summary> fact) {
    return ranks.any(summaryOnRoot().filter(fact).isPresent());
  }

  private Optional<Summary> summaryOnRoot() {
    try {
      return ranks.isRoot() ? Optional.of(new Results(folder).summary()) : Optional.empty();
    } catch (InputException missingOrDamaged) {
      return Optional.empty();
    }
  }
}
