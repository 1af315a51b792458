package org.pycno.jobs.verify;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pycno.jobs.Cli;
import org.pycno.jobs.InProcess;
import org.pycno.partition.InputException;
import org.pycno.partition.Launches;

class VerifyCommandTest {
  @TempDir Path folder;

  @Test
  void shiftInvarianceHoldsWhereItShouldAndIsWrittenDown() throws IOException {
    Cli.Result result = verify("Shift-Invariance --sizes 3");
    assertEquals(0, result.exit(), result.out());
    Path study = folder.resolve("shift-invariance");
    List<String> table = Files.readAllLines(study.resolve("table.csv"));
    assertEquals("formulation,cells,change_of_density,effect_of_shift", table.get(0));
    assertEquals(1 + 8, table.size());
    assertTrue(Files.readString(study.resolve("effect.svg")).contains("si-medmac"));
  }

  @Test
  @Launches
  void aMeshThatIsTooCoarseMissesOnTwoRanks() throws IOException {
    Cli.Result result = Cli.run("verify", "cavity", "--sizes=5", "-n", "2", "-o", "" + folder);
    assertEquals(1, result.exit(), result.err());
    assertEquals(1, result.out().lines().filter(line -> line.startsWith("cavity MISSED")).count());
    String checks = Files.readString(folder.resolve("cavity/checks.csv"));
    assertTrue(checks.contains("MISS,finest: largest deviation,"), checks);
  }

  @Test
  void listsTheStudiesWithoutRunningThem() {
    assertTrue(verify("--list").out().contains("taylor-green"));
    assertEquals(0, folder.toFile().list().length);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          cavety                       | cavity
          --sizes 4                    | exactly one STUDY
          cavity --sizes 8,4           | increasing
          cavity -n 0                  | at least 1
          manufactured --sizes 4       | at least 2
          temporal-order --sizes 2,3,4 | twice
          """)
  void namesMistakes(String arguments, String cause) {
    InputException mistake = assertThrows(InputException.class, () -> verify(arguments));
    assertTrue(mistake.getMessage().contains(cause), mistake.getMessage());
  }

  @Test
  void notANumberMeetsNoExpectation() {
    assertFalse(Expected.atMost(1).admits(Double.NaN));
    assertFalse(Expected.atLeast(1).admits(Double.NaN));
  }

  private Cli.Result verify(String arguments) {
    List<String> words = new ArrayList<>(List.of(arguments.split(" ")));
    words.add("--output=" + folder);
    return InProcess.run(new VerifyCommand(), words.toArray(String[]::new));
  }
}
