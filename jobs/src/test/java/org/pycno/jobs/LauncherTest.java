package org.pycno.jobs;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pycno.io.results.Results;
import org.pycno.jobs.launch.Release;
import org.pycno.partition.Launches;

/** Builds a copy of the checkout through {@code ./pycno}, and tries the archive that it makes. */
@Launches
class LauncherTest {
  @TempDir static Path folder;
  private static Path checkout;
  private static String commit;
  private static List<Cli.Result> firstStarts;

  @BeforeAll
  static void startTwoLaunchersAtOnce() throws IOException {
    checkout = Files.createDirectory(folder.resolve("a checkout"));
    shell(
        "tar -C \"$1\" -c --exclude=target --exclude=.git --exclude=./runs . | tar -C \"$2\" -x",
        Cli.ROOT,
        checkout);
    commit = CommitTest.commitAll(checkout);
    Path link = Files.createSymbolicLink(folder.resolve("link"), checkout.resolve("pycno"));
    List<Process> launchers = List.of(start(link, "--version"), start(link, "--version"));
    firstStarts = launchers.stream().map(Cli::finish).toList();
  }

  @Test
  void oneOfThemBuildsAndBothRun() {
    for (Cli.Result result : firstStarts) {
      assertEquals(versionLine(commit), result.out(), result.err());
    }
    assertEquals(
        1, firstStarts.stream().filter(result -> result.err().contains("building")).count());
  }

  @Test
  void theBuildStartsFromItsArchiveOfClasses() {
    ProcessBuilder command = command(checkout.resolve("pycno"), "--version");
    command.environment().put("PYCNO_JAVA_OPTS", "-Xlog:class+load");
    // Java 17 archives no jar from a path with a space, as here, and its own archive does not suit
    // our flags.
    assertTrue(Cli.run(command).out().contains("java.lang.Object source: shared objects file"));
  }

  @Test
  void theJvmsWarningsStayOffStandardOutput() {
    ProcessBuilder command = Cli.command("--version");
    // A young generation that fills the heap draws a warning from the JVM's own logging.
    command.environment().put("PYCNO_JAVA_OPTS", "-Xmx256m -Xmn512m");
    Cli.Result result = Cli.run(command);
    assertEquals(versionLine(Release.commit()), result.out());
    assertTrue(result.err().contains("[warning]"), result.err());
  }

  @Test
  void buildsAgainOnlyWhenTheSourcesChange() throws IOException {
    Files.writeString(checkout.resolve("jobs/src/test/notes.txt"), "not part of the product");
    assertEquals("", Cli.finish(start(checkout.resolve("pycno"), "--version")).err());

    Path broken = checkout.resolve("partition/src/main/java/Broken.java");
    Files.writeString(broken, "class Broken {");
    Path archive = Files.move(archive(), folder.resolve("kept.tar.gz"));
    Cli.Result result = Cli.finish(start(checkout.resolve("pycno"), "--version"));
    Files.delete(broken);
    Files.move(archive, archive());
    assertEquals(1, result.exit());
    assertTrue(result.err().contains("Broken.java"), result.err());
  }

  @Test
  void archiveRunsElsewhereAndNamesEveryLicence() throws IOException {
    Path home = Files.createDirectory(folder.resolve("unpacked here"));
    shell("tar -xzf \"$1\" -C \"$2\" --strip-components=1", archive(), home);
    TinyCase.write(folder.resolve("tiny.toml"), 2);
    Cli.Result run = Cli.finish(start(home.resolve("bin/pycno"), "run", "tiny.toml", "-n", "2"));
    assertEquals(0, run.exit(), run.err());
    Map<String, String> versions = Results.of(folder.resolve("runs/tiny")).summary().versions();
    assertEquals(Release.version(), versions.get("pycno"));
    assertEquals(commit, versions.get("commit"));

    for (String script : List.of("lock-exchange-2d.sh", "lock-exchange-3d.sh", "scaling.sh")) {
      Cli.Result job = Cli.finish(start(home.resolve("jobs/" + script), "--dry-run", "--time=2h"));
      assertTrue(job.out().contains("#SBATCH --time=02:00:00"), job.err());
    }

    List<String> listed =
        Pattern.compile("(?m)^\\| `([^`]+)`")
            .matcher(Files.readString(home.resolve("licenses/README.md")))
            .results()
            .map(row -> row.group(1).replace("*", ""))
            .toList();
    try (Stream<Path> jars = Files.list(home.resolve("lib"))) {
      List<String> unlisted =
          jars.map(jar -> jar.getFileName().toString())
              .filter(
                  jar -> !jar.startsWith("pycno-") && listed.stream().noneMatch(jar::startsWith))
              .toList();
      assertEquals(List.of(), unlisted, "add these to jobs/src/dist/licenses");
    }
  }

  @Test
  void missingOrOldJavaIsExplained() throws IOException {
    Path java = Files.createDirectories(folder.resolve("java 11/bin")).getParent();
    ProcessBuilder command = Cli.command("--version");
    command.environment().put("JAVA_HOME", java.toString());
    assertTrue(Cli.run(command).err().contains("cannot find"));
    Files.copy(Path.of("/bin/true"), java.resolve("bin/java"));
    Files.writeString(java.resolve("release"), "JAVA_VERSION=\"11.0.2\"\n");
    assertTrue(Cli.run(command).err().contains("too old"));
  }

  private static String versionLine(String builtFrom) {
    return "pycno " + Release.version() + " (commit " + builtFrom + ")\n";
  }

  private static Path archive() {
    return checkout.resolve("jobs/target/pycno-" + Release.version() + ".tar.gz");
  }

  private static Process start(Path program, String... arguments) {
    return Cli.start(command(program, arguments));
  }

  private static ProcessBuilder command(Path program, String... arguments) {
    ProcessBuilder command = Cli.command(arguments).directory(folder.toFile());
    command.command().set(0, program.toString());
    command.environment().keySet().removeIf(name -> name.startsWith("PYCNO_"));
    return command;
  }

  private static void shell(String script, Path from, Path to) {
    Cli.Result result =
        Cli.run(new ProcessBuilder("sh", "-c", script, "-", from.toString(), to.toString()));
    assertEquals(0, result.exit(), result.err());
  }
}
