package org.pycno.jobs;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pycno.partition.Launches;

/** Which commit {@code ./pycno} gives a build, and which build it takes. Nothing is built here. */
@Launches
class CommitTest {
  @TempDir Path checkout;
  private String commit;

  @BeforeEach
  void commitSomeSources() throws IOException {
    for (String file : List.of("pom.xml", "io/pom.xml", "io/src/main/A.java")) {
      write(file);
    }
    commit = commitAll(checkout);
  }

  @Test
  void onlyTheProgramsSourcesMakeItDirty() throws IOException {
    write("README.md");
    write("io/src/test/ATest.java");
    assertEquals(commit, ask("source_commit"));
    for (String file : List.of("pom.xml", "io/pom.xml", "io/src/main/A.java", "io/src/b/New")) {
      Files.writeString(write(file), "changed");
      assertEquals(commit + "-dirty", ask("source_commit"), file);
      commit = commitAll(checkout);
      assertEquals(commit, ask("source_commit"), file);
    }
  }

  @Test
  void aNewCommitOfTheSameSourcesGetsANewBuild() {
    String first = ask("mkdir -p \"$(build_folder)\"; build_folder");
    assertEquals(first, ask("build_folder"));
    String next = commitAll(checkout);
    assertNotEquals(commit, next);
    assertEquals(first.replace(commit, next), ask("build_folder"));
  }

  @Test
  void aMachineWithoutGitTakesTheBuildOfTheSameSources() throws IOException {
    String built = ask("mkdir -p \"$(build_folder)\"; build_folder");
    String withoutGit = "git() { return 127; }; build_folder";
    assertEquals(built, ask(withoutGit));
    write("io/src/main/B.java");
    assertTrue(ask(withoutGit).endsWith("-unknown"));
  }

  @Test
  void sourcesInsideAnotherRepositoryHaveNoCommit() throws IOException {
    write("unpacked/pom.xml");
    commitAll(checkout);
    assertEquals("unknown", ask("root=$root/unpacked; source_commit"));
  }

  /** Commits all of a folder, which need not be a repository yet, and gives the commit. */
  static String commitAll(Path folder) {
    return bash(
        folder,
        """
        git init --quiet
        git add --all
        git -c user.name=Test -c user.email=test@example.org commit --quiet --allow-empty -m Test
        git rev-parse HEAD | cut -c 1-12
        """);
  }

  private String ask(String commands) {
    return bash(checkout, "root=$PWD; source \"$1\"; " + commands);
  }

  private static String bash(Path folder, String script) {
    String functions = Cli.ROOT.resolve(".ci/build.sh").toString();
    ProcessBuilder command =
        new ProcessBuilder("bash", "-euo", "pipefail", "-c", script, "-", functions);
    // Neither the user's settings nor the repository of a hook that runs the tests may take part.
    command.environment().keySet().removeIf(name -> name.startsWith("GIT_"));
    command.environment().put("GIT_CONFIG_GLOBAL", "/dev/null");
    Cli.Result result = Cli.run(command.directory(folder.toFile()));
    assertEquals(0, result.exit(), result.err());
    return result.out().strip();
  }

  private Path write(String file) throws IOException {
    Files.createDirectories(checkout.resolve(file).getParent());
    return Files.writeString(checkout.resolve(file), file);
  }
}
