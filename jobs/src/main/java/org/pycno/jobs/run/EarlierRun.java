package org.pycno.jobs.run;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.pycno.io.casefile.Case;
import org.pycno.io.casefile.CaseFile;
import org.pycno.io.checkpoint.Checkpoint;
import org.pycno.io.checkpoint.Checkpoints;
import org.pycno.io.results.RunFolder;
import org.pycno.io.storage.Together;
import org.pycno.io.text.Figures;
import org.pycno.partition.InputException;
import org.pycno.partition.mesh.Mesh;
import org.pycno.partition.mpi.Communicator;
import org.pycno.solver.Simulation;

/** The run that {@code --from} names, at its newest checkpoint. It is only read. */
public record EarlierRun(Path folder, Case input, Checkpoint checkpoint) {
  /**
   * Opens it for a case that is to go on from there, into another folder. Collective.
   *
   * @throws InputException if there is no such run, or the case could not go on from it
   */
  static EarlierRun open(Communicator ranks, Path folder, Case next, Path output) {
    Together.writeOnRoot(ranks, folder, () -> requireUsable(folder, output));
    Checkpoint newest = new Checkpoints(ranks, new RunFolder(folder)).newest().orElseThrow();
    double end = next.problem().time().end();
    if (newest.time() >= end) {
      throw new InputException(
          "time.end is "
              + Figures.brief(end)
              + ", but the run in "
              + folder
              + " is already at "
              + Figures.brief(newest.time())
              + "; raise time.end.");
    }
    Case earlier =
        CaseFile.parse(
            newest.path().toString(), newest.identity().caseText(), Path.of(""), List.of());
    if (!earlier.mesh().fingerprint().equals(newest.identity().meshFingerprint())) {
      throw new InputException(
          "The mesh of the run in " + folder + " has changed since its checkpoint was written.");
    }
    return new EarlierRun(folder, earlier, newest);
  }

  /** Makes those checks of {@link #open} that need no MPI. */
  public static void requireUsable(Path folder, Path output) throws IOException {
    if (Files.exists(folder) && Files.exists(output) && Files.isSameFile(folder, output)) {
      throw new InputException(
          "--from "
              + folder
              + " is also where this run would write; choose another folder with -o.");
    }
    if (new RunFolder(folder).checkpointSteps().isEmpty()) {
      throw new InputException(
          "--from " + folder + " is not the folder of a run with a checkpoint.");
    }
  }

  /** Gives a simulation its first state. Collective. */
  void start(Simulation simulation, Communicator ranks) {
    RunLog.info("Taking the state at t = %s from %s", Figures.brief(checkpoint.time()), folder);
    Mesh mesh = Mesh.distribute(input.mesh(), ranks);
    checkpoint.readState(
        state -> simulation.initializeFrom(mesh, input.problem(), state).forEach(RunLog::warn));
  }
}
