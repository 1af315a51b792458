package org.pycno.io.checkpoint;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import org.pycno.io.results.IntegralTable;
import org.pycno.partition.InputException;
import org.pycno.partition.mesh.CanonicalOrder;
import org.pycno.partition.mesh.NodalField;
import org.pycno.partition.mesh.NodeSpace;
import org.pycno.partition.mpi.Communicator;
import org.pycno.solver.state.StateReader;

/** A checkpoint whose checksums are right. Each rank reads its own slices, collectively. */
public final class Checkpoint {
  private final Communicator ranks;
  private final Path path;
  private final Manifest manifest;

  private Checkpoint(Communicator ranks, Path path) {
    this.ranks = ranks;
    this.path = path;
    manifest = read(ranks, path, CheckpointFile::manifest);
  }

  /**
   * Reads a whole file and checks it.
   *
   * @throws InputException on all ranks if it is damaged
   */
  static Checkpoint verified(Communicator ranks, Path path) {
    Checkpoint checkpoint = new Checkpoint(ranks, path);
    checkpoint.manifest.arrays().forEach(checkpoint::verify);
    return checkpoint;
  }

  /** Reads on every rank, and fails on all if it fails on one. */
  static <T> T read(Communicator ranks, Path path, Function<CheckpointFile, T> reader) {
    AtomicReference<T> result = new AtomicReference<>();
    ranks.together(
        () -> {
          try (CheckpointFile file = new CheckpointFile(path)) {
            result.set(reader.apply(file));
          }
        });
    return Objects.requireNonNull(result.get());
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

  public RunRecord run() {
    double[] values = read(ranks, path, file -> ranks.isRoot() ? integrals(file) : new double[0]);
    Map<String, double[]> columns = new LinkedHashMap<>();
    for (String name : manifest.columns()) {
      int rows = values.length / manifest.columns().size();
      int start = columns.size() * rows;
      columns.put(name, Arrays.copyOfRange(values, start, start + rows));
    }
    return new RunRecord(
        manifest.step(), manifest.time(), IntegralTable.of(columns), manifest.snapshots());
  }

  /** The solver's state. Drop the reader after use: it holds memory for each space. */
  public StateReader state() {
    Map<NodeSpace, CanonicalOrder> orders = new HashMap<>();
    return new StateReader() {
      @Override
      public double[] numbers(String name) {
        String dataset = Manifest.NUMBERS + name;
        int length = Math.toIntExact(length(dataset));
        return read(ranks, path, file -> file.slice(dataset, 0, length));
      }

      @Override
      public void field(String name, NodalField into) {
        String dataset = Manifest.FIELDS + name;
        if (length(dataset) != into.space().globalCount()) {
          throw new InputException(path + " holds " + name + " in another space than this case's.");
        }
        CanonicalOrder order = orders.computeIfAbsent(into.space(), CanonicalOrder::of);
        order.fromSlice(
            read(ranks, path, file -> file.slice(dataset, order.sliceStart(), order.sliceLength())),
            into);
      }

      @Override
      public boolean has(String name) {
        return manifest.arrays().containsKey(Manifest.FIELDS + name)
            || manifest.arrays().containsKey(Manifest.NUMBERS + name);
      }
    };
  }

  private double[] integrals(CheckpointFile file) {
    return file.slice(Manifest.INTEGRALS, 0, Math.toIntExact(length(Manifest.INTEGRALS)));
  }

  private long length(String dataset) {
    Manifest.Array array = manifest.arrays().get(dataset);
    if (array == null) {
      throw new InputException(path + " does not hold " + dataset + ", which this case needs.");
    }
    return array.length();
  }

  private void verify(String dataset, Manifest.Array array) {
    long from = array.length() * ranks.rank() / ranks.size();
    long to = array.length() * (ranks.rank() + 1) / ranks.size();
    long part = read(ranks, path, file -> file.checksum(dataset, from, to));
    if (ranks.sum(part) != array.checksum()) {
      throw CheckpointFile.damaged(path, dataset + " has the wrong checksum");
    }
  }
}
