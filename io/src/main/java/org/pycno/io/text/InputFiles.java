package org.pycno.io.text;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.pycno.partition.InputException;

/** Finds and opens the files that users name, and says why when it cannot. */
public final class InputFiles {
  private static final int MAX_NEIGHBOURS = 10_000;

  private InputFiles() {}

  /** Returns the named file, or the only one beside it whose name differs in letter case. */
  public static Path resolve(Path folder, String name) {
    Path file;
    try {
      file = folder.resolve(name);
    } catch (InvalidPathException e) {
      throw new InputException(
          Spelling.quote(name) + " is not a usable path; accents need a UTF-8 locale");
    }
    if (Files.exists(file)) {
      return file;
    }
    return Spelling.match(String.valueOf(file.getFileName()), neighbours(file))
        .filter(other -> !other.contains("\uFFFD"))
        .map(file::resolveSibling)
        .orElse(file);
  }

  /** Reads a whole text file in any common encoding, refusing one of more than maxBytes. */
  public static String readText(Path file, int maxBytes) {
    try (InputStream stream = Files.newInputStream(file)) {
      byte[] bytes = stream.readNBytes(maxBytes + 1);
      if (bytes.length > maxBytes) {
        throw new InputException(file + ": larger than the limit of " + maxBytes / 1024 + " KiB");
      }
      return TextEncoding.decode(bytes);
    } catch (IOException e) {
      throw unreadable(file, e);
    }
  }

  /** Returns the error to throw for a file that could not be read. */
  public static InputException unreadable(Path file, IOException cause) {
    String reason;
    if (cause instanceof NoSuchFileException) {
      reason =
          Spelling.nearest(String.valueOf(file.getFileName()), neighbours(file))
              .map(name -> "no such file; did you mean " + Spelling.quote(name) + "?")
              .orElse("no such file");
    } else if (cause instanceof AccessDeniedException) {
      reason = "permission denied";
    } else {
      reason =
          Files.isDirectory(file)
              ? "is a folder, not a file"
              : "cannot be read: " + cause.getMessage();
    }
    return new InputException(file + ": " + reason);
  }

  private static List<String> neighbours(Path file) {
    try (Stream<Path> files = Files.list(file.toAbsolutePath().resolveSibling(""))) {
      return files
          .limit(MAX_NEIGHBOURS)
          .map(f -> String.valueOf(f.getFileName()))
          .sorted()
          .toList();
    } catch (IOException e) {
      return List.of();
    }
  }
}
