package org.pycno.io.storage;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;

/** Replaces a file so that a reader, or a crash, sees the old content or the new, never a mix. */
public final class AtomicFile {
  /** Ends the name of a file that is still being written. */
  public static final String PARTIAL = ".partial";

  /** Matches what follows a file's name in its partial files, and in MPI-IO's locks on them. */
  public static final String LEFT_OVER = "\\.\\p{XDigit}+\\.partial.*";

  /** Writes a file's content to the given path. */
  public interface Content {
    void writeTo(Path path) throws IOException;
  }

  private AtomicFile() {}

  public static void write(Path file, String text) throws IOException {
    write(file, path -> Files.writeString(path, text));
  }

  public static void write(Path file, Content content) throws IOException {
    Path partial = partial(file, 0);
    try {
      content.writeTo(partial);
      publish(partial, file);
    } finally {
      Files.deleteIfExists(partial);
    }
  }

  /** Where the next content of a file is written before it is published. */
  public static Path partial(Path file, long tag) {
    return file.resolveSibling(file.getFileName() + "." + Long.toHexString(tag) + PARTIAL);
  }

  /** Puts a partial file on disk and gives it its final name. */
  public static void publish(Path partial, Path file) throws IOException {
    sync(partial);
    Files.move(partial, file, StandardCopyOption.ATOMIC_MOVE);
    try (FileChannel folder = FileChannel.open(file.toAbsolutePath().resolveSibling("."))) {
      folder.force(true);
    } catch (IOException e) {
      // Some network file systems cannot sync a folder; their renames are durable as they are.
    }
  }

  /** Returns once what this machine wrote to the file is on disk. */
  public static void sync(Path file) throws IOException {
    try (FileChannel channel = FileChannel.open(file, StandardOpenOption.WRITE)) {
      channel.force(true);
    }
  }
}
