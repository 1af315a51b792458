package org.pycno.partition.nativelib;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.pycno.partition.EnvironmentException;

/** Where to look for a library, best place first. What the user points at is never passed over. */
final class LibrarySearch {
  private final NativeLibraries library;
  private final Map<String, String> environment;

  LibrarySearch(NativeLibraries library, Map<String, String> environment) {
    this.library = library;
    this.environment = environment;
  }

  /** The files the user chose, by an override or an installation folder; empty if none. */
  List<String> chosen() {
    String override = value(library.overrideVariable());
    if (!override.isEmpty()) {
      return List.of(override);
    }
    String variable = library + "_DIR";
    if (library == NativeLibraries.MPI || value(variable).isEmpty()) {
      return List.of();
    }
    Path home = Path.of(value(variable));
    Path build = library == NativeLibraries.PETSC ? home.resolve(value("PETSC_ARCH")) : home;
    List<String> files =
        filesIn(
            Stream.of(build.resolve("lib"), build.resolve("lib64"), build, home.resolve("lib")));
    if (files.isEmpty()) {
      throw new EnvironmentException(
          variable
              + " is set, but "
              + build.resolve("lib")
              + " holds no shared "
              + library.title()
              + " library. Correct or unset it, or set "
              + library.overrideVariable()
              + " to the library's file.");
    }
    return files;
  }

  /** Files on the loader path, then bare names for the system to resolve. */
  List<String> usual() {
    Stream<Path> loaderPath =
        Pattern.compile(File.pathSeparator)
            .splitAsStream(value("LD_LIBRARY_PATH"))
            .filter(folder -> !folder.isEmpty())
            .map(Path::of);
    List<String> candidates = new ArrayList<>(filesIn(loaderPath));
    candidates.addAll(library.stems());
    return candidates;
  }

  private List<String> filesIn(Stream<Path> folders) {
    return folders
        .distinct()
        .flatMap(folder -> library.stems().stream().flatMap(stem -> versions(folder, stem)))
        .toList();
  }

  private static Stream<String> versions(Path folder, String stem) {
    Pattern name = Pattern.compile("lib" + stem + "\\.so(\\.\\d+)*");
    try (Stream<Path> files = Files.list(folder)) {
      return files
          .filter(file -> name.matcher(String.valueOf(file.getFileName())).matches())
          .map(file -> file.toAbsolutePath().toString())
          .sorted()
          .toList()
          .stream();
    } catch (IOException unreadable) {
      return Stream.empty();
    }
  }

  private String value(String variable) {
    return environment.getOrDefault(variable, "");
  }
}
