package org.pycno.jobs.report;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.regex.Pattern;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pycno.jobs.Cli;
import org.pycno.jobs.InProcess;
import org.pycno.partition.InputException;
import org.pycno.partition.Launches;

class ReportCommandTest {
  /** Density runs from 1 to 2, and its mean over z is that of the slice plus a quarter. */
  private static final String CASE =
      """
      [mesh]
      min = [0, 0, -1]
      max = [4, 1, 1]
      cells = [2, 2, 2]
      [initial]
      density = "1 + x/8 + abs(z)/2"
      [boundary]
      default = "slip"
      [time]
      end = 0.01
      step = 0.01
      [diagnostics]
      profiles = true
      """;

  @TempDir Path folder;

  @Test
  @Launches
  void aShortRunWritesItsReportAndTheCommandComparesIt() throws IOException {
    Files.writeString(folder.resolve("tank.toml"), CASE);
    Cli.Result run = pycno("run", "tank.toml", "-n", "2", "-o", "tank");
    assertEquals(0, run.exit(), run.err());

    String page = Files.readString(folder.resolve("tank/report.html"));
    assertTrue(page.contains("<dd>Finished</dd>") && page.contains("Time by phase"));
    List<String> pictures =
        Pattern.compile("at t = 0' src='data:image/png;base64,(.*?)'")
            .matcher(page)
            .results()
            .map(match -> match.group(1))
            .toList();
    // Viridis at 0 and 1/2 for the slice, and at 1/4 and 3/4 for the average, from matplotlib.
    assertEnds(pictures.get(0), 0x440154, 0x21918c);
    assertEnds(pictures.get(1), 0x3b528b, 0x5ec962);

    String heights = page.split("id='current-height'")[1].split("</section>")[0];
    assertTrue(heights.contains(">t = 0<") && heights.contains(">t = 0.01<"), heights);
    // The height is 1/4 + x/8, which the axis shows from zero to about 3/4.
    assertTrue(heights.contains(">0.6<") && !heights.contains(">0.8<"), heights);

    Files.createDirectory(folder.resolve("started"));
    Files.writeString(folder.resolve("started/case.toml"), CASE);
    Cli.Result comparison = pycno("report", "tank", "started");
    assertEquals(new Cli.Result(0, "Wrote report.html\n", ""), comparison);
    assertTrue(Files.readString(folder.resolve("report.html")).contains("2 runs compared"));
  }

  @Test
  void neverWritesOverResults() throws IOException {
    Path integrals = Files.writeString(folder.resolve("integrals.csv"), "step,time\n0,0\n");
    String[] arguments = {folder.toString(), "-o", integrals.toString()};
    String message =
        assertThrows(InputException.class, () -> InProcess.run(new ReportCommand(), arguments))
            .getMessage();

    assertTrue(message.contains("must end in .html"), message);
    assertEquals("step,time\n0,0\n", Files.readString(integrals));
  }

  private Cli.Result pycno(String... arguments) {
    return Cli.run(Cli.command(arguments).directory(folder.toFile()));
  }

  private static void assertEnds(String png, int left, int right) throws IOException {
    BufferedImage image = ImageIO.read(new ByteArrayInputStream(Base64.getDecoder().decode(png)));
    for (int shift = 0; shift < 24; shift += 8) {
      // Neighbouring shades differ by up to two in a channel.
      assertEquals(left >> shift & 0xff, image.getRGB(0, 0) >> shift & 0xff, 4.0);
      assertEquals(
          right >> shift & 0xff, image.getRGB(image.getWidth() - 1, 0) >> shift & 0xff, 4.0);
    }
  }
}
