package org.pycno.jobs.launch;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.pycno.partition.InputException;

/** A {@code pycno run} command for another process, valid in any working directory. */
public record Invocation(
    String caseArgument,
    List<String> overrides,
    Path folder,
    List<String> petscOptions,
    Optional<Path> from) {
  /** For a run that starts from its case's initial state. */
  public Invocation(
      String caseArgument, List<String> overrides, Path folder, List<String> petscOptions) {
    this(caseArgument, overrides, folder, petscOptions, Optional.empty());
  }

  public Invocation {
    if (!petscOptions.isEmpty() && !petscOptions.get(0).startsWith("-")) {
      throw new InputException(
          "Unexpected argument '" + petscOptions.get(0) + "'. PETSc's options go after --.");
    }
    folder = folder.toAbsolutePath();
  }

  /** The arguments, with further flags for {@code run}, in groups that read well as lines. */
  public List<List<String>> phrases(String... flags) {
    List<List<String>> phrases = new ArrayList<>();
    phrases.add(List.of("run", caseArgument));
    overrides.forEach(override -> phrases.add(List.of("--set", override)));
    phrases.add(List.of("-o", folder.toString()));
    from.ifPresent(earlier -> phrases.add(List.of("--from", earlier.toAbsolutePath().toString())));
    phrases.add(List.of(flags));
    if (!petscOptions.isEmpty()) {
      phrases.add(Stream.concat(Stream.of("--"), petscOptions.stream()).toList());
    }
    return phrases;
  }

  /** The arguments, with further flags for {@code run}. */
  public List<String> arguments(String... flags) {
    return phrases(flags).stream().flatMap(List::stream).toList();
  }
}
