package org.pycno.io.checkpoint;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.apache.logging.log4j.LogManager;
import org.pycno.io.hdf5.ParallelFile;
import org.pycno.io.results.RunFolder;
import org.pycno.io.storage.Together;
import org.pycno.partition.EnvironmentException;
import org.pycno.partition.InputException;
import org.pycno.partition.mpi.Communicator;
import org.pycno.solver.state.StateWriter;

/** The checkpoints of one run. Every method is collective. */
public final class Checkpoints {
  private static final int GENERATIONS = 2;

  private final Communicator ranks;
  private final RunFolder folder;
  private final Journal journal;

  public Checkpoints(Communicator ranks, RunFolder folder) {
    this.ranks = ranks;
    this.folder = folder;
    journal = new Journal(folder);
  }

  public RunFolder folder() {
    return folder;
  }

  /**
   * Writes a checkpoint, reads it back, and only then deletes the oldest.
   *
   * @throws org.pycno.solver.state.SolverException if the state is not finite
   */
  public void write(Identity identity, RunRecord run, Consumer<StateWriter> state) {
    Path path = folder.checkpoint(run.step());
    Together.writeOnRoot(ranks, folder.journal(), () -> journal.catchUp(run.integrals()));
    try (ParallelFile file = ParallelFile.create(ranks, path, Manifest.FORMAT_VERSION)) {
      CheckpointWriter writer = new CheckpointWriter(ranks, file);
      state.accept(writer);
      writer.finish(identity, run, journal.written());
      try {
        Checkpoint.verified(ranks, folder, file.complete());
      } catch (InputException e) {
        throw new EnvironmentException(
            "Cannot write " + path + ": the disk did not keep it. " + e.getMessage());
      }
      file.publish();
    }
    Together.writeOnRoot(ranks, folder.checkpoints(), this::deleteOld);
  }

  /**
   * The newest checkpoint that is whole, with a warning for each newer one that is not.
   *
   * @return nothing if there are no checkpoints
   * @throws InputException if all are damaged, or if a later release wrote them
   */
  public Optional<Checkpoint> newest() {
    List<String> damage = new ArrayList<>();
    for (long step = newestBefore(Long.MAX_VALUE); step >= 0; step = newestBefore(step)) {
      Path path = folder.checkpoint(step);
      long version;
      try (SharedReading reading = new SharedReading(ranks, path)) {
        version = reading.read(CheckpointFile::formatVersion);
        if (version <= Manifest.FORMAT_VERSION) {
          Checkpoint whole = Checkpoint.verified(ranks, folder, path);
          for (String how : damage) {
            LogManager.getLogger(Checkpoints.class).warn("{} Falling back to {}.", how, path);
          }
          return Optional.of(whole);
        }
      } catch (InputException e) {
        damage.addAll(e.messages());
        continue;
      }
      throw new InputException(
          path + " has format version " + version + "; resume it with a newer Pycno.");
    }
    if (damage.isEmpty()) {
      return Optional.empty();
    }
    damage.add("No checkpoint is left to resume from. --overwrite starts the run again.");
    throw new InputException(damage);
  }

  /** Rank 0 looks, because other machines may see a stale listing. Returns -1 for none. */
  private long newestBefore(long limit) {
    long[] newest = {-1};
    Together.writeOnRoot(
        ranks,
        folder.checkpoints(),
        () -> folder.checkpointSteps().stream().filter(s -> s < limit).forEach(s -> newest[0] = s));
    ranks.broadcast(newest);
    return newest[0];
  }

  private void deleteOld() throws IOException {
    List<Long> steps = folder.checkpointSteps();
    for (long step : steps.subList(0, Math.max(0, steps.size() - GENERATIONS))) {
      Files.delete(folder.checkpoint(step));
    }
  }
}
