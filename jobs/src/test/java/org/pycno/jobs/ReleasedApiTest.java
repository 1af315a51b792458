package org.pycno.jobs;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Programs written against a release must keep compiling and linking. Each file in released-api
 * lists what one release documented; never edit one, but add the next release's beside it. Commits
 * 3da4cde (0.1.0.txt) and 3a90012 both call themselves 0.1.0.
 */
class ReleasedApiTest {
  private static final Path LISTS = Cli.ROOT.resolve("jobs/src/test/resources/released-api");

  @Test
  void everyReleasedMemberIsStillThere() throws IOException, ClassNotFoundException {
    List<String> missing = new ArrayList<>();
    int checked = 0;
    try (Stream<Path> releases = Files.list(LISTS)) {
      for (Path release : releases.toList()) {
        Set<String> present = Set.of();
        for (String line : Files.readAllLines(release)) {
          if (!line.startsWith(" ")) {
            present = signatures(Class.forName(line));
          } else if (!present.contains(line.strip())) {
            missing.add(line.strip());
          }
          checked++;
        }
      }
    }
    assertEquals(List.of(), missing);
    assertTrue(checked > 1200, "only " + checked + " lines were checked");
  }

  /** Users implement these, so a new method without a default would break their classes. */
  @ParameterizedTest
  @CsvSource({
    "org.pycno.solver.model.SpaceTimeFunction, at",
    "org.pycno.solver.state.StateReader, field has numbers",
    "org.pycno.solver.state.StateWriter, field numbers"
  })
  void openInterfacesAskForNothingNew(Class<?> type, String methods) {
    assertEquals(
        List.of(methods.split(" ")),
        Stream.of(type.getMethods())
            .filter(method -> Modifier.isAbstract(method.getModifiers()))
            .map(method -> method.getName())
            .sorted()
            .toList());
  }

  /** Prints the list for the types named. Run it on a release's own jars, and keep the list. */
  public static void main(String[] types) throws ClassNotFoundException {
    for (String type : types) {
      System.out.println(type);
      signatures(Class.forName(type)).forEach(signature -> System.out.println("  " + signature));
    }
  }

  private static Set<String> signatures(Class<?> type) {
    Set<String> signatures = new TreeSet<>();
    if (Modifier.isPublic(type.getModifiers())) {
      signatures.add("public " + type.getName());
    }
    Stream.of(type.getConstructors()).forEach(made -> signatures.add(made.toGenericString()));
    Stream.of(type.getFields()).forEach(field -> signatures.add(field.toGenericString()));
    Stream.of(type.getMethods())
        .filter(method -> method.getDeclaringClass().getName().startsWith("org.pycno."))
        .forEach(method -> signatures.add(method.toGenericString()));
    return signatures.stream()
        .map(
            text ->
                text.replaceAll(
                    "\\b(abstract|final|synchronized|default) |\\b(java\\.(lang|util)|org\\.pycno)\\.",
                    ""))
        .collect(Collectors.toCollection(TreeSet::new));
  }
}
