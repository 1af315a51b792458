package org.pycno.jobs;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.pycno.jobs.launch.Release;
import org.pycno.partition.Launches;
import picocli.CommandLine.Help.Ansi;

class HelpTest {
  private static final Pattern WORD = Pattern.compile("(?:'[^']*'|\"[^\"]*\"|\\S)+");

  static List<String> commands() {
    return List.copyOf(Main.commandLine().getSubcommands().keySet());
  }

  @ParameterizedTest
  @MethodSource("commands")
  void everyCommandHasAnExampleThatParses(String name) {
    String help = Main.commandLine().getSubcommands().get(name).getUsageMessage(Ansi.OFF);
    List<String> examples =
        help.lines()
            .dropWhile(line -> !line.startsWith("Example"))
            .filter(line -> line.contains("pycno " + name))
            .map(line -> line.replaceFirst(".*?pycno ", "").replaceFirst(" [#>|)].*|\\)$", ""))
            .toList();
    assertFalse(examples.isEmpty(), help);
    for (String example : examples) {
      String[] words = WORD.matcher(example).results().map(w -> w.group()).toArray(String[]::new);
      assertEquals(name, Main.commandLine().parseArgs(words).subcommand().commandSpec().name());
    }
  }

  @Test
  void theCitationAndTheManualNameThisVersion() throws IOException {
    String citation = Files.readString(Cli.ROOT.resolve("CITATION.cff"));
    assertTrue(citation.contains("\nversion: " + Release.version() + "\n"), citation);
    for (String page : List.of("docs/clusters.md", "docs/java.md")) {
      assertEquals(
          List.of("pycno-" + Release.version()),
          Pattern.compile("pycno-\\d+\\.\\d+\\.\\d+")
              .matcher(Files.readString(Cli.ROOT.resolve(page)))
              .results()
              .map(name -> name.group())
              .distinct()
              .toList(),
          page);
    }
  }

  @Test
  @Launches
  void misspeltCommandIsNamedWithoutNoise() {
    Cli.Result result = Cli.run("sumbit");
    assertEquals(2, result.exit());
    assertTrue(result.err().startsWith("error: "), result.err());
    assertTrue(result.err().contains("Did you mean 'submit'?"), result.err());
  }

  @Test
  @Launches
  void bashCompletesCommandsAndOptions(@TempDir Path folder) throws IOException {
    Path script = Files.writeString(folder.resolve("completion"), Cli.run("completion").out());
    String complete =
        """
        source "$1"
        try() { COMP_WORDS=("$@") COMP_CWORD=$(($# - 1)) COMP_LINE="$*"; _complete_pycno; echo "${COMPREPLY[*]}"; }
        try pycno doc
        try pycno submit --dry
        """;
    Cli.Result result = Cli.run(new ProcessBuilder("bash", "-c", complete, "-", script.toString()));
    assertEquals("doctor\n--dry-run\n", result.out(), result.err());
  }
}
