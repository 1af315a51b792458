package org.pycno.io.checkpoint;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import org.pycno.io.results.IntegralTable;
import org.pycno.io.results.RunFolder;
import org.pycno.partition.InputException;
import org.pycno.partition.index.Slices;
import org.pycno.partition.mpi.Communicator;
import org.pycno.solver.state.StateReader;

/** A checkpoint whose checksums are right. Each rank reads its own slices, collectively. */
public final class Checkpoint {
  private final Communicator ranks;
  private final RunFolder folder;
  private final Path path;
  private final Manifest manifest;

  private Checkpoint(Communicator ranks, RunFolder folder, Path path, Manifest manifest) {
    this.ranks = ranks;
    this.folder = folder;
    this.path = path;
    this.manifest = manifest;
  }

  /**
   * Reads a whole file and checks it.
   *
   * @throws InputException on all ranks if it is damaged
   */
  static Checkpoint verified(Communicator ranks, RunFolder folder, Path path) {
    try (SharedReading file = new SharedReading(ranks, path)) {
      Manifest manifest = file.read(CheckpointFile::manifest);
      manifest.arrays().forEach((dataset, array) -> verify(file, dataset, array));
      return new Checkpoint(ranks, folder, path, manifest);
    }
  }

  private static void verify(SharedReading file, String dataset, Manifest.Array array) {
    Slices slices = new Slices(array.length(), file.ranks.size());
    int rank = file.ranks.rank();
    long part =
        file.read(open -> open.checksum(dataset, slices.start(rank), slices.start(rank + 1)));
    if (file.ranks.sum(part) != array.checksum()) {
      throw CheckpointFile.damaged(file.path, dataset + " has the wrong checksum");
    }
  }

  public Path path() {
    return path;
  }

  public double time() {
    return manifest.time();
  }

  public Identity identity() {
    return manifest.identity();
  }

  /** It has no integrals if both of their copies are damaged. */
  public RunRecord run() {
    AtomicReference<IntegralTable> integrals = new AtomicReference<>(new IntegralTable());
    ranks.together(ranks.isRoot() ? () -> integrals.set(integrals()) : () -> {});
    return new RunRecord(
        manifest.step(),
        manifest.time(),
        Objects.requireNonNull(integrals.get()),
        manifest.snapshots());
  }

  /** Lends out the solver's state. */
  public void readState(Consumer<StateReader> reader) {
    try (SharedReading file = new SharedReading(ranks, path)) {
      reader.accept(new SavedState(file, manifest));
    }
  }

  private IntegralTable integrals() {
    Manifest.Array history = manifest.history();
    return history == null
        ? integralsOfVersion1()
        : Journal.recall(folder, manifest.columns(), history).orElseGet(IntegralTable::new);
  }

  private IntegralTable integralsOfVersion1() {
    long length = Objects.requireNonNull(manifest.arrays().get(Manifest.INTEGRALS)).length();
    Map<String, double[]> columns = new LinkedHashMap<>();
    try (CheckpointFile file = new CheckpointFile(path)) {
      for (String name : manifest.columns()) {
        int rows = Math.toIntExact(length / manifest.columns().size());
        columns.put(name, file.slice(Manifest.INTEGRALS, (long) columns.size() * rows, rows));
      }
    }
    return IntegralTable.of(columns);
  }
}
