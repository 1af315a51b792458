package org.pycno.jobs.run;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.pycno.io.casefile.Case;
import org.pycno.io.casefile.CaseFile;
import org.pycno.io.results.Results;
import org.pycno.io.results.RunFolder;
import org.pycno.jobs.Cli;
import org.pycno.jobs.resilience.Difference;
import org.pycno.jobs.resilience.KillStudy;
import org.pycno.jobs.run.RunOptions.Start;

/** What the tests of runs share. */
final class Runs {
  static final Path RESOURCES = Cli.ROOT.resolve("jobs/src/test/resources");

  /** Steps of 0.02, with a snapshot every 0.1 and a checkpoint every third step. */
  static final Path SMALL =
      Cli.ROOT.resolve("jobs/src/main/resources/org/pycno/jobs/resilience/victim.toml");

  private Runs() {}

  static Case small(String... overrides) {
    Stream<String> all = Stream.concat(Stream.of("time.end=0.2"), Stream.of(overrides));
    return CaseFile.read(SMALL, all.toList());
  }

  static Results run(Case input, Path folder, Start start) {
    Run.execute(input, RunOptions.silent(folder, start));
    return new Results(new RunFolder(folder));
  }

  static Results resumeFor(long steps, Case input, Path folder) {
    Run.execute(input, RunOptions.silent(folder, Start.RESUME).withStepLimit(steps));
    return new Results(new RunFolder(folder));
  }

  static void assertSameRun(Results expected, Results actual) throws IOException {
    Difference difference = Difference.between(expected, actual);
    assertTrue(difference.size() <= KillStudy.TOLERANCE, difference.toString());
  }

  static void assertContains(String text, String... parts) {
    for (String part : parts) {
      assertTrue(text.contains(part), () -> "no \"" + part + "\" in:\n" + text);
    }
  }

  /** A hash of each file but the lock, by its path in the folder. */
  static Map<String, Integer> contents(Path folder) throws IOException {
    Map<String, Integer> contents = new TreeMap<>();
    for (Path file : files(folder)) {
      contents.put(folder.relativize(file).toString(), Arrays.hashCode(Files.readAllBytes(file)));
    }
    contents.remove(".lock");
    return contents;
  }

  static void copy(Path from, Path to) throws IOException {
    for (Path file : files(from)) {
      Path copy = to.resolve(from.relativize(file));
      Files.createDirectories(copy.getParent());
      Files.copy(file, copy);
    }
  }

  private static List<Path> files(Path folder) throws IOException {
    try (Stream<Path> files = Files.walk(folder)) {
      return files.filter(Files::isRegularFile).toList();
    }
  }
}
