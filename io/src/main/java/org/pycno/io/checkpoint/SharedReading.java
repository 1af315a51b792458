package org.pycno.io.checkpoint;

import java.nio.file.Path;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.pycno.partition.mpi.Communicator;

/** A checkpoint that each rank opens once. A read that fails on one rank fails on all. */
final class SharedReading implements AutoCloseable {
  final Communicator ranks;
  final Path path;
  private @Nullable CheckpointFile file;

  SharedReading(Communicator ranks, Path path) {
    this.ranks = ranks;
    this.path = path;
  }

  /** Collective. */
  <T> T read(Function<CheckpointFile, T> reader) {
    AtomicReference<T> result = new AtomicReference<>();
    ranks.together(
        () -> {
          if (file == null) {
            file = new CheckpointFile(path);
          }
          result.set(reader.apply(file));
        });
    return Objects.requireNonNull(result.get());
  }

  @Override
  public void close() {
    if (file != null) {
      file.close();
    }
  }
}
