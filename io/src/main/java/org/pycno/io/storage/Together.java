package org.pycno.io.storage;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Objects;
import org.pycno.partition.EnvironmentException;
import org.pycno.partition.mpi.Communicator;

/**
 * Runs file operations so that a failure on any rank throws the same exception on every rank, and
 * none is left waiting for another.
 */
public final class Together {
  /** Something done to files. */
  public interface Operation {
    void run() throws IOException;
  }

  private Together() {}

  /** Every rank does its part of writing {@code file}. */
  public static void write(Communicator ranks, Path file, Operation operation) {
    ranks.together(() -> writeAlone(file, operation));
  }

  /** A process with no other ranks to tell writes {@code file}. */
  public static void writeAlone(Path file, Operation operation) {
    try {
      operation.run();
    } catch (IOException e) {
      throw new EnvironmentException("Cannot write " + file + ": " + reason(e));
    }
  }

  /** Rank 0 alone writes {@code file}. */
  public static void writeOnRoot(Communicator ranks, Path file, Operation operation) {
    write(ranks, file, ranks.isRoot() ? operation : () -> {});
  }

  /** Why an operation failed, in the system's words. Java leaves them out of some exceptions. */
  public static String reason(IOException e) {
    if (e instanceof AccessDeniedException) {
      return "Permission denied";
    }
    if (e instanceof NoSuchFileException) {
      return "No such file or directory: " + e.getMessage();
    }
    if (e instanceof FileAlreadyExistsException) {
      return "A file is in the way: " + e.getMessage();
    }
    String reason = e instanceof FileSystemException f ? f.getReason() : e.getMessage();
    return Objects.requireNonNullElse(reason, e.toString());
  }
}
