package org.pycno.jobs.slurm;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Tag;
import net.jqwik.api.constraints.CharRange;
import net.jqwik.api.constraints.Size;
import net.jqwik.api.constraints.StringLength;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pycno.jobs.Cli;
import org.pycno.jobs.launch.Invocation;
import org.pycno.partition.InputException;
import org.pycno.partition.Launches;
import picocli.CommandLine;

class BatchScriptTest {
  @Property(tries = 40, seed = "1")
  @Tag("launches") // jqwik reads only its own tags.
  void bashReadsBackEveryWord(
      @ForAll @Size(min = 1, max = 20)
          List<@CharRange(from = ' ', to = '~') @StringLength(max = 12) String> words) {
    String command = "printf '%s\\n' " + Quoting.words(words);
    assertEquals(
        words.stream().map(word -> word + "\n").collect(Collectors.joining()),
        Cli.run(new ProcessBuilder("bash", "-c", command)).out());
  }

  @Test
  @Launches
  void scriptHoldsTheOptionsAndPassesShellCheck(@TempDir Path folder) throws IOException {
    String script =
        script(
            "--time=1-12:00:00",
            "-p",
            "big",
            "--mem=2G",
            "-A",
            "a b",
            "--module=petsc/3.20,java",
            "--sbatch=--cpus-per-task=2",
            "--sbatch=--qos=long");
    for (String line :
        List.of(
            "#SBATCH --time=36:00:00",
            "#SBATCH --signal=B:USR1@900",
            "#SBATCH --ntasks=4",
            "#SBATCH --partition=big",
            "#SBATCH --account=\"a b\"",
            "#SBATCH --qos=long",
            "#SBATCH --mem=2048M",
            "module load petsc/3.20 || exit 1",
            "launch=(srun --mpi=pmix --kill-on-bad-exit=1 --export=ALL --cpus-per-task=2)",
            "  --set 'mesh.cells=[4, 4]'",
            "  --resume --walltime 129150s",
            "  -- -log_view")) {
      assertTrue(script.lines().anyMatch(line::equals), line + " is not in\n" + script);
    }
    Path file = Files.writeString(folder.resolve("job.sbatch"), script);
    Cli.Result check = Cli.run(new ProcessBuilder("shellcheck", file.toString()));
    assertEquals(0, check.exit(), check.out());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "--account=a\nb",
        "--module=a\rb",
        "--sbatch=--qos long",
        "--sbatch=--time=5",
        "--time=soon",
        "--mem=1,5G",
        "--warning=2h",
        "--max-jobs=0",
        "--ranks-per-node=0"
      })
  void refusesWhatWouldBreakTheScript(String option) {
    assertThrows(InputException.class, () -> script(option));
  }

  @Test
  void refusesImpossibleSizes() {
    assertThrows(InputException.class, () -> new JobSize(4, 2, null));
    assertThrows(InputException.class, () -> new JobSize(2, 9, 4));
  }

  private static String script(String... options) {
    Invocation run =
        new Invocation(
            "tank.toml", List.of("mesh.cells=[4, 4]"), Path.of("/out"), List.of("-log_view"));
    return new BatchScript(
            CommandLine.populateCommand(new JobOptions(), options), Path.of("/bin/pycno"))
        .forRun("tank", 4, run);
  }
}
