package org.pycno.io.results;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pycno.partition.InputException;

class IntegralsTest {
  @TempDir Path folder;

  @Test
  void everyBitSurvivesTheCsvFile() throws IOException {
    double[] values = new Random(1).longs(3000).mapToDouble(Double::longBitsToDouble).toArray();
    IntegralsWriter writer = new IntegralsWriter(new RunFolder(folder), new IntegralTable());
    for (double value : values) {
      writer.append(Map.of("mass", value));
    }
    writer.flush();
    assertArrayEquals(values, Results.of(folder).integrals().column("mass"));
  }

  @Test
  void aColumnThatComesOrGoesIsUndefinedElsewhere() throws IOException {
    IntegralsWriter writer = new IntegralsWriter(new RunFolder(folder), new IntegralTable());
    writer.append(Map.of("step", 0.0));
    writer.append(Map.of("step", 1.0, "front", 0.5));
    writer.append(Map.of("step", 2.0));
    writer.flush();
    assertEquals(
        List.of("step,front", "0,NaN", "1,0.5", "2,NaN"),
        Files.readAllLines(folder.resolve("integrals.csv")));
  }

  @Test
  void aFileThatIsDeletedOrSavedOverIsWrittenAgain() throws IOException {
    Path csv = folder.resolve("integrals.csv");
    IntegralsWriter writer = new IntegralsWriter(new RunFolder(folder), new IntegralTable());
    for (int step = 0; step < 9; step++) {
      writer.append(Map.of("step", (double) step));
      if (step == 2) {
        Files.delete(csv);
      } else if (step == 6) {
        Files.move(
            Files.writeString(folder.resolve("edited"), "step\n"),
            csv,
            StandardCopyOption.REPLACE_EXISTING);
      }
    }
    writer.flush();
    assertArrayEquals(
        new double[] {0, 1, 2, 3, 4, 5, 6, 7, 8}, Results.of(folder).integrals().column("step"));
  }

  @Test
  void aRowThatIsStillBeingWrittenIsLeftOut() throws IOException {
    assertArrayEquals(new double[] {1.5}, read("\uFEFFstep,mass\r\n0,1.5\r\n1,1.").column("mass"));
  }

  @Test
  void damageIsReportedWithItsLine() {
    for (String text : List.of("step,mass\n0,1\n1,1,5\n", "step,mass\n0,1\n1,one\n")) {
      String message = assertThrows(InputException.class, () -> read(text)).getMessage();
      assertTrue(message.contains("integrals.csv:3: "), message);
    }
  }

  private IntegralTable read(String text) throws IOException {
    Files.writeString(folder.resolve("integrals.csv"), text);
    return Results.of(folder).integrals();
  }
}
