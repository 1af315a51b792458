package org.pycno.io.results;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.apache.logging.log4j.LogManager;
import org.jspecify.annotations.Nullable;
import org.pycno.io.storage.Together;
import org.pycno.partition.InputException;
import org.pycno.partition.mpi.Communicator;

/**
 * One run's sole right to a folder. Rank 0 holds a lock of the operating system, which ends with
 * the process however that dies, so a lock is never stale.
 */
public final class FolderClaim implements AutoCloseable {
  /** The ranks of a killed job take a moment to notice and die. */
  private static final Duration PATIENCE = Duration.ofSeconds(3);

  private final RunFolder folder;
  private final List<Path> createdFolders = new ArrayList<>();
  private @Nullable FileChannel lock;

  private FolderClaim(RunFolder folder) {
    this.folder = folder;
  }

  /**
   * Creates the folder if need be and locks it. Collective.
   *
   * @param mayHoldRun whether the user asked to resume or overwrite what is there
   * @throws InputException if the folder is in use, or holds files that must not be replaced
   */
  public static FolderClaim take(Communicator ranks, RunFolder folder, boolean mayHoldRun) {
    return take(folder, mayHoldRun, locking -> Together.writeOnRoot(ranks, folder.path(), locking));
  }

  /** Like {@link #take}, in a process without MPI, such as one on a login node. */
  public static FolderClaim takeAlone(RunFolder folder, boolean mayHoldRun) {
    return take(folder, mayHoldRun, locking -> Together.writeAlone(folder.path(), locking));
  }

  private static FolderClaim take(
      RunFolder folder, boolean mayHoldRun, Consumer<Together.Operation> performer) {
    FolderClaim claim = new FolderClaim(folder);
    try {
      performer.accept(
          () -> {
            claim.lock();
            requireFree(folder, mayHoldRun);
          });
      return claim;
    } catch (RuntimeException e) {
      claim.close();
      throw e;
    }
  }

  private static void requireFree(RunFolder folder, boolean mayHoldRun) throws IOException {
    if (folder.holdsRun()) {
      if (!mayHoldRun) {
        throw new InputException(
            folder.path()
                + " already holds a run. Continue it with --resume, replace it with --overwrite,"
                + " or choose another folder with -o.");
      }
      return;
    }
    List<Path> needed = new ArrayList<>(folder.topFiles());
    folder.snapshotIndices().forEach(index -> needed.add(folder.snapshot(index)));
    for (Path file : needed) {
      if (Files.exists(file)) {
        throw new InputException(
            "The results would replace "
                + file
                + ", which no run wrote. Move it, or choose another folder with -o.");
      }
    }
  }

  private void lock() throws IOException {
    Path path = folder.path().toAbsolutePath();
    if (Files.exists(path) && !Files.isDirectory(path)) {
      throw new InputException(folder.path() + " is a file; -o takes a folder.");
    }
    for (Path missing = path; missing != null && Files.notExists(missing); ) {
      createdFolders.add(missing);
      missing = missing.getParent();
    }
    if (!Files.isDirectory(path)) {
      Files.createDirectories(path);
    }
    FileChannel channel =
        FileChannel.open(folder.lock(), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
    long deadline = System.nanoTime() + PATIENCE.toNanos();
    while (!tryLock(channel)) {
      if (System.nanoTime() - deadline > 0) {
        channel.close();
        throw new InputException(
            folder.path()
                + " is in use by another run ("
                + Files.readString(folder.lock()).strip()
                + "). Wait for it or stop it, or choose another folder with -o.");
      }
      LockSupport.parkNanos(Duration.ofMillis(100).toNanos());
    }
    lock = channel;
    String host = Files.readString(Path.of("/proc/sys/kernel/hostname")).strip();
    String owner = "process " + ProcessHandle.current().pid() + " on " + host + "\n";
    channel.truncate(0).write(ByteBuffer.wrap(owner.getBytes(StandardCharsets.UTF_8)));
  }

  private boolean tryLock(FileChannel channel) {
    try {
      return channel.tryLock() != null;
    } catch (OverlappingFileLockException e) {
      return false;
    } catch (IOException e) {
      LogManager.getLogger(FolderClaim.class)
          .warn(
              "The file system of {} has no locks ({}), so a second run there would go unnoticed.",
              folder.path(),
              Together.reason(e));
      return true;
    }
  }

  /** Releases the folder. If no run came to be written, it is left as it was found. */
  @Override
  public void close() {
    try (FileChannel held = lock) {
      if (held != null && !folder.holdsRun()) {
        Files.delete(folder.lock());
        createdFolders.forEach(created -> created.toFile().delete());
      }
    } catch (IOException e) {
      LogManager.getLogger(FolderClaim.class)
          .warn("Cannot release {}: {}", folder.lock(), Together.reason(e));
    }
  }
}
