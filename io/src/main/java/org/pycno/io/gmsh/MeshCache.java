package org.pycno.io.gmsh;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.pycno.io.text.InputFiles;

/** Finds the converted form of a large Gmsh file, and has it made if there is none. */
public final class MeshCache {
  /** About 100,000 cells. Any rank can hold a smaller mesh whole. */
  private static final long SMALLEST_BYTES = 4 << 20;

  private MeshCache() {}

  public static boolean isLarge(Path gmsh) {
    return Files.isRegularFile(gmsh) && gmsh.toFile().length() >= SMALLEST_BYTES;
  }

  /**
   * The mesh with these axes periodic, such as "xz". Of several processes that ask at once, one
   * converts it and the others wait.
   *
   * @return nothing if there is nowhere to keep it
   * @throws InputException if the Gmsh file is not a usable mesh
   */
  public static synchronized Optional<ConvertedMesh> open(Path gmsh, String periodic) {
    String source = describe(gmsh);
    List<Path> places = places(gmsh.toAbsolutePath().normalize(), periodic);
    return places.stream()
        .flatMap(place -> ConvertedMesh.open(place, source).stream())
        .findFirst()
        .or(
            () ->
                places.stream()
                    .flatMap(place -> make(gmsh, periodic, source, place).stream())
                    .findFirst());
  }

  /** Beside the file, or else in the user's cache. */
  private static List<Path> places(Path gmsh, String periodic) {
    String name =
        gmsh.getFileName() + (periodic.isEmpty() ? "" : ".periodic-" + periodic) + ".pycno.h5";
    String cache =
        System.getenv().getOrDefault("XDG_CACHE_HOME", System.getProperty("user.home") + "/.cache");
    String folder =
        UUID.nameUUIDFromBytes(gmsh.toString().getBytes(StandardCharsets.UTF_8)).toString();
    return List.of(gmsh.resolveSibling(name), Path.of(cache, "pycno", folder, name));
  }

  private static String describe(Path gmsh) {
    try {
      // Some network file systems show other machines whole seconds only.
      return Files.size(gmsh)
          + " bytes, written at "
          + Files.getLastModifiedTime(gmsh).toInstant().getEpochSecond();
    } catch (IOException e) {
      throw InputFiles.unreadable(gmsh, e);
    }
  }

  private static Optional<ConvertedMesh> make(
      Path gmsh, String periodic, String source, Path place) {
    Path lock = place.resolveSibling(place.getFileName() + ".lock");
    try {
      Files.createDirectories(place.resolveSibling("."));
      try (FileChannel claim =
          FileChannel.open(lock, StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
        claim.lock();
        Optional<ConvertedMesh> made = ConvertedMesh.open(place, source);
        if (made.isEmpty()) {
          Converter.run(gmsh, periodic, source, place);
        }
        return made.or(() -> ConvertedMesh.open(place, source));
      } finally {
        Files.deleteIfExists(lock);
      }
    } catch (IOException cannotWriteOrLock) {
      return Optional.empty();
    }
  }
}
