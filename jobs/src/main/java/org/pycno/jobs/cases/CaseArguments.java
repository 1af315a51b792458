package org.pycno.jobs.cases;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.pycno.io.casefile.Case;
import org.pycno.io.casefile.CaseFile;
import org.pycno.io.text.InputFiles;
import org.pycno.io.text.Spelling;
import org.pycno.partition.InputException;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The CASE parameter and its overrides, shared by every command that takes a case. */
public final class CaseArguments {
  @Parameters(
      index = "0",
      paramLabel = "CASE",
      description = "A case file, or the name of a bundled case (see `pycno cases`).")
  private String argument = "";

  @Option(
      names = "--set",
      paramLabel = "KEY=VALUE",
      description = "Overrides a key of the case, such as time.end=5. KEY= removes it. Repeatable.")
  private List<String> overrides = new ArrayList<>();

  /**
   * Reads and validates the case, without MPI.
   *
   * @throws InputException with all its mistakes
   */
  public Case load() {
    return file()
        .map(path -> CaseFile.read(path, overrides))
        .orElseGet(() -> BundledCases.load(argument, overrides));
  }

  /** Returns the case file, or nothing if a bundled case is meant. A file comes first. */
  public Optional<Path> file() {
    Path file = InputFiles.resolve(Path.of(""), argument);
    // A folder with the name of a bundled case is usually that case's output.
    if (Files.exists(file) && !Files.isDirectory(file)) {
      return Optional.of(file);
    }
    if (Spelling.match(argument, BundledCases.NAMES).isPresent()) {
      return Optional.empty();
    }
    if (Files.exists(file) || argument.contains("/") || argument.contains(".")) {
      return Optional.of(file);
    }
    List<String> candidates = new ArrayList<>(BundledCases.NAMES);
    if (Files.exists(Path.of(argument + ".toml"))) {
      candidates = List.of(argument + ".toml");
    }
    throw new InputException(
        Spelling.quote(argument)
            + " is neither a file nor a bundled case; "
            + Spelling.advice(argument, candidates));
  }

  /** Returns CASE as it must be given from another working directory. */
  public String fromAnywhere() {
    return file().map(file -> file.toAbsolutePath().toString()).orElse(argument);
  }

  /** Returns CASE as it was typed. */
  public String argument() {
    return argument;
  }

  /** Returns the overrides, each as KEY=VALUE. */
  public List<String> overrides() {
    return List.copyOf(overrides);
  }
}
