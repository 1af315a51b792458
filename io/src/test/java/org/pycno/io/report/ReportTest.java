package org.pycno.io.report;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pycno.io.results.RunFolder;
import org.pycno.partition.InputException;

class ReportTest {
  private static final String INTEGRALS =
      """
      step,time,dt,mass,kinetic_energy,potential_energy,momentum_x,momentum_y,density_min,density_max,iterations
      0,0,0,4,0,5,1,1,1,3,0
      1,1,1,4.004,1,3.5,4,5,1,3,7
      2,2,1,3.992,2,2.75,1,2,1,3,6
      """;

  @TempDir Path root;

  @Test
  void statesTheLargestDriftOfEachQuantity() throws IOException {
    Locale before = Locale.getDefault();
    Locale.setDefault(Locale.forLanguageTag("tr-TR"));
    try {
      String page = report(run("a", "", INTEGRALS));

      assertEquals(List.of("0.002", "–", "0.5", "5", "–"), all("<td>(.*?)</td>", page));
      assertEquals(List.of("Overview", "Energy", "Conservation", "Steps"), sections(page));
    } finally {
      Locale.setDefault(before);
    }
  }

  @Test
  void chartsAppearWithTheirColumns() throws IOException {
    String columns =
        "time,front_dense,front_light,front_dense_froude,viscous_dissipation,force_work,"
            + "budget_residual,background_potential_energy,probe_1_density,probe_1_pressure,"
            + "error_velocity";
    String page =
        report(run("a", "", columns + "\n0,1,1,0,0,0,0,1,1,1,1\n1,2,0,NaN,1,0,1,2,2,2,2\n"));

    assertEquals(
        List.of(
            "Front position",
            "Froude number",
            "Budget",
            "Left unexplained",
            "Potential energy",
            "Error",
            "Probed density",
            "Probed pressure"),
        all("aria-label='(.*?)'", page));
    assertTrue(page.contains(">viscous dissipation<"));
    assertFalse(page.contains("work of the force"));
  }

  @Test
  void statesHowWellTheBudgetCloses() throws IOException {
    String integrals =
        """
        time,kinetic_energy,potential_energy,viscous_dissipation,flux_work,budget_residual
        0,0,10,0,0,0
        1,3,6,1.24,0.25,-0.01
        """;
    String energy = all("(?s)id='energy'(.*?)</table>", report(run("a", "", integrals))).get(0);

    assertEquals(List.of("-1", "-1.24", "0.25", "-0.01", "0.25%"), all("<td>(.*?)</td>", energy));
  }

  @Test
  void frontSpeedsAreFreeOfTheCellsRipple() throws IOException {
    // Steps of 1 at speed 2 alternate with steps of 3 at speed 6, so the front makes 20 in every 4.
    StringBuilder integrals = new StringBuilder("time,front_dense,front_dense_speed\n0,0,0\n");
    for (int pair = 0; pair < 2000; pair++) {
      integrals.append((4 * pair + 1) + "," + (20 * pair + 2) + (pair == 100 ? ",NaN\n" : ",2\n"));
      integrals.append((4 * pair + 4) + "," + (20 * pair + 20) + ",6\n");
    }
    Path folder = run("a", "", integrals.toString());
    double[] speed =
        Quantity.column("", "front_dense_speed")
            .timeMean(0.05)
            .in(ReportedRun.read("a", folder))
            .orElseThrow();

    assertEquals(2, speed[1]);
    assertEquals(Double.NaN, speed[300]);
    for (int step = 500; step < speed.length; step++) {
      assertEquals(5, speed[step], 0.01);
    }
    assertEquals(
        List.of("40000", "5.01", "–", "–", "–", "–"), all("<td>(.*?)</td>", report(folder)));
  }

  @Test
  void smoothsTheIterationsOfLongRuns() throws IOException {
    StringBuilder integrals = new StringBuilder("time,iterations\n0,0\n");
    for (int step = 1; step <= 600; step++) {
      integrals.append(step + (step % 2 == 0 ? ",5\n" : ",8\n"));
    }
    ReportedRun run = ReportedRun.read("a", run("a", "", integrals.toString()));
    double[] mean = Quantity.column("", "iterations").movingMean(100).in(run).orElseThrow();

    assertEquals(Double.NaN, mean[99]);
    assertEquals(6.5, mean[100]);
    assertEquals(6.5, mean[600]);
  }

  @Test
  void worksAtEachStageOfARunInProgress() throws IOException {
    Path folder = run("a", "[time]\nend = 9\n", "step,time,mass\n");
    assertEquals(List.of("Overview", "Case"), sections(report(folder)));
    Files.delete(folder.resolve("integrals.csv"));
    assertEquals(List.of("Overview", "Case"), sections(report(folder)));

    Files.writeString(folder.resolve("integrals.csv"), INTEGRALS + "3,3,1,9");
    assertEquals(List.of("Not finished", "2", "2"), all("<dd>(.*?)</dd>", report(folder)));
  }

  @Test
  void picturesFollowTheFrontFromTheFirstSnapshotToTheLast() throws IOException {
    Path folder = run("a", "", INTEGRALS);
    addSnapshots(folder, 2, 15);
    String page = report(folder);

    assertEquals(List.of("0", "2", "4", "6", "8", "10", "12", "14"), all(">t = (.*?)<", page));
    List<String> pictures = all("at t = [^']*' src='data:image/png;base64,(.*?)'", page);
    for (int frame = 0; frame < 8; frame++) {
      byte[] png = Base64.getDecoder().decode(pictures.get(frame));
      BufferedImage image = ImageIO.read(new ByteArrayInputStream(png));
      int front = (int) (image.getWidth() * (frame + 0.25) / 8);
      assertEquals(0xfffbe723, image.getRGB(front - image.getWidth() / 40, 5));
      assertEquals(0xff440154, image.getRGB(front + image.getWidth() / 12, 5));
    }
  }

  @Test
  void picturesAreEquallySpacedButForTheLast() throws IOException {
    Path folder = run("a", "", INTEGRALS);
    addSnapshots(folder, 2, 10);

    assertEquals(List.of("0", "2", "4", "6", "8", "9"), all(">t = (.*?)<", report(folder)));
  }

  @Test
  void threeDimensionalRunsAreSeenWithGravityDownwards() throws IOException {
    Path y = run("y", "[physics]\ngravity = [0, -1, 0]\n", INTEGRALS);
    Path z = run("z", "[physics]\ngravity = [0, 0.0, '-g']\n", INTEGRALS);
    addSnapshots(y, 3, 1);
    addSnapshots(z, 3, 1);

    assertEquals(
        List.of(
            "y · Surface at a quarter of the range, and slice",
            "y · Slice at z = 3.5",
            "y · Average over z",
            "z · Surface at a quarter of the range, and slice",
            "z · Slice at y = 0.5",
            "z · Average over y"),
        all("<h3>(.*?)</h3>", report(y, z)));
  }

  @Test
  void theAnimationHasEverySnapshotAndOnlyItsOwnScriptMayRun() throws Exception {
    Path folder = run("<script>", "# </pre><script>alert(1)</script>\n", INTEGRALS);
    addSnapshots(folder, 3, 10);
    String page = report(folder);
    assertEquals(
        List.of("0", "1", "2", "3", "4", "5", "6", "7", "8", "9"), all("<p>Time (.*?)<", page));
    assertEquals(10, all("alt='Density: (surface)'", page).size());
    assertEquals(List.of("9"), all("type='range'[^>]* max='(.*?)'", page));

    List<String> scripts = all("(?s)<script>(.*?)</script>", page);
    assertEquals(1, scripts.size());
    byte[] hash =
        java.security.MessageDigest.getInstance("SHA-256")
            .digest(scripts.get(0).getBytes(StandardCharsets.UTF_8));
    assertEquals(
        List.of("'sha256-" + Base64.getEncoder().encodeToString(hash) + "'"),
        all("script-src (.*?)\"", page));
  }

  /**
   * The silhouette of a block is the sum of its three visible faces, each seen at its own angle.
   */
  @Test
  void theSurfaceOfALayerCoversWhatGeometrySays() throws IOException {
    Path path = run("a", "", INTEGRALS);
    RunFolder folder = new RunFolder(path);
    Files.createDirectories(folder.fields());
    SampleMesh mesh = SampleMesh.irregular(3, 4, 3);
    mesh.write(folder.mesh());
    // The colours span 1 to 3, so the surface is at 1.5, and at a height of 0.6.
    mesh.writeSnapshot(folder.snapshot(0), 0, p -> 3 - 2.5 * p[1]);
    String png = all("surface' src='data:image/png;base64,(.*?)'", report(path)).get(0);
    BufferedImage image = ImageIO.read(new ByteArrayInputStream(Base64.getDecoder().decode(png)));

    double azimuth = Math.toRadians(38);
    double elevation = Math.toRadians(27);
    double width = 8 * Math.cos(azimuth) + 3 * Math.sin(azimuth);
    double depth = 8 * Math.sin(azimuth) + 3 * Math.cos(azimuth);
    double area = 8 * 3 * Math.sin(elevation) + 0.6 * width * Math.cos(elevation);
    int[] colors =
        image.getRGB(0, 0, image.getWidth(), image.getHeight(), null, 0, image.getWidth());
    double box = width * (depth * Math.sin(elevation) + Math.cos(elevation));
    assertEquals(
        area / box,
        Arrays.stream(colors).filter(color -> color >>> 24 != 0).count() / (double) colors.length,
        0.003);

    BufferedImage closeUp =
        ImageIO.read(new ByteArrayInputStream(Still.png(path, 0, Optional.empty())));
    assertEquals(1000, closeUp.getWidth(), 5);
    assertThrows(IOException.class, () -> Still.png(path, 0, Optional.of("salt")));
  }

  @Test
  void aDamagedMeshCostsOnlyThePictures() throws IOException {
    Path folder = run("a", "", INTEGRALS);
    addSnapshots(folder, 2, 1);
    Files.writeString(folder.resolve("mesh.h5"), "not HDF5");
    String page = report(folder);

    assertTrue(page.contains("mesh.h5 is missing or damaged"));
    assertTrue(sections(page).contains("Conservation"));
  }

  @Test
  void overlaysRunsAndListsOnlyTheSettingsThatDiffer() throws IOException {
    Path first = run("one/out", "[physics]\nflux = 'none'\ngravity = [0, -1]\n", INTEGRALS);
    Path second = run("two/out", "[physics]\nflux = [1, 2]\ngravity = [0, -1]\n", INTEGRALS);
    String page = report(first, second);

    String differences = all("(?s)id='what-differs'(.*?)</section>", page).get(0);
    assertEquals(
        List.of("Setting", first.toString(), second.toString(), "physics.flux", "none", "[1, 2]"),
        all("<t[hd]>(.*?)</t[hd]>", differences));
    String chart = all("(?s)aria-label='Step size'(.*?)</svg>", page).get(0);
    // Each run has a sample in the legend and a curve.
    assertArrayEquals(
        new String[] {"#0072b2", "#d55e00", "#0072b2", "#d55e00"},
        all("round' stroke='(.*?)'", chart).toArray());
  }

  @Test
  void usersTextStaysTextAndNothingIsFetched() throws IOException {
    String text = "<i a='b'>&";
    Path first = run(text, "# </pre>" + text + "\nkey = \"" + text + "\"\n", INTEGRALS);
    summarize(first, "failed", 100, text);
    addSnapshots(first, 2, 1);
    String page = report(first, run("other", "", INTEGRALS)) + report(first);

    assertFalse(page.contains("<i "));
    assertTrue(page.contains("# &lt;/pre&gt;&lt;i a=&#39;b&#39;&gt;&amp;"));
    assertTrue(page.contains("failed: &lt;i a="));
    assertEquals(List.of(), all("(?:src|href)='(?!data:|#)(.*?)'", page));
    assertEquals(List.of(), all("(<script|url\\(|@import)", page));
  }

  @Test
  void smallRunsGetAReportAndNoFailureEscapes() throws IOException {
    Path folder = run("a", "", INTEGRALS);
    Path page = folder.resolve("report.html");
    summarize(folder, "finished", 67_000_000, "solve");
    assertEquals(Optional.empty(), Report.writeIfQuick(folder));
    assertFalse(Files.exists(page));

    summarize(folder, "finished", 1000, "solve");
    assertEquals(Optional.of(page), Report.writeIfQuick(folder));
    assertTrue(Files.readString(page).contains("<dd>500 core-µs</dd>"));
    assertTrue(Files.readString(page).contains(">75%<"));

    Files.delete(page);
    Files.createDirectories(page.resolve("in the way"));
    assertEquals(Optional.empty(), Report.writeIfQuick(folder));
  }

  @Test
  void refusesAFolderThatHoldsNoRun() {
    InputException error = assertThrows(InputException.class, () -> report(root));

    assertTrue(error.getMessage().contains(root + " is not the folder of a run"));
  }

  private Path run(String name, String theCase, String integrals) throws IOException {
    Path folder = Files.createDirectories(root.resolve(name));
    Files.writeString(folder.resolve("case.toml"), theCase);
    Files.writeString(folder.resolve("integrals.csv"), integrals);
    return folder;
  }

  private static void summarize(Path folder, String status, long unknowns, String text)
      throws IOException {
    String summary =
        """
        {"format_version": 1, "name": "TEXT", "status": "%s", "error": "TEXT", "ranks": 2,
         "unknowns": %d, "seconds_per_step": 0.25, "timers": {"TEXT": 3, "output": 1},
         "versions": {"TEXT": "TEXT"}}
        """;
    Files.writeString(
        folder.resolve("summary.json"),
        String.format(Locale.ROOT, summary, status, unknowns).replace("TEXT", text));
  }

  /** Dense fluid fills x < t/2 - 0.75. */
  private static void addSnapshots(Path path, int dimension, int count) throws IOException {
    RunFolder folder = new RunFolder(path);
    Files.createDirectories(folder.fields());
    SampleMesh mesh = SampleMesh.box(dimension, dimension == 2 ? 32 : 2);
    mesh.write(folder.mesh());
    for (int index = 0; index < count; index++) {
      double front = index / 2.0 - 0.75;
      mesh.writeSnapshot(folder.snapshot(index), index, p -> p[0] <= front ? 3 : 1);
    }
  }

  private String report(Path... folders) throws IOException {
    Path page = root.resolve("pages/report.html");
    Report.write(List.of(folders), page);
    return Files.readString(page);
  }

  private static List<String> sections(String page) {
    return all("<h2>(.*?)</h2>", page);
  }

  private static List<String> all(String pattern, String page) {
    return Pattern.compile(pattern).matcher(page).results().map(match -> match.group(1)).toList();
  }
}
