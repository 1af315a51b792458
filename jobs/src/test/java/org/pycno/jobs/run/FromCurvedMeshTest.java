package org.pycno.jobs.run;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pycno.io.casefile.Case;
import org.pycno.io.results.IntegralTable;
import org.pycno.io.results.Results;
import org.pycno.partition.Launches;
import org.pycno.partition.OnRanks;

/** {@code --from} between two meshes of one curved domain, which do not quite coincide. */
class FromCurvedMeshTest {
  private static final String BED = "y + (1 - y)*0.1*(1 + cos(pi*x))";
  private static final String HOLLOWS = "{min=[0,0], max=[2.5,1], map=['x','" + BED + "'], cells=";
  private static final String DUNES =
      "{min=[0,0,0], max=[2.5,1,1], map=['x','" + BED + "*(1 - z*z/2)','z'], cells=";

  @TempDir Path folder;

  /** The later case's own values are far from the earlier ones, so any that remain would show. */
  private static Case on(String mesh, boolean isLater) {
    return Runs.small(
        "mesh=" + mesh,
        "physics={}",
        "initial.density=" + (isLater ? "900+x" : "1000+y"),
        "scalars.salt.initial=" + (isLater ? "-9" : "max(0,1-x)"),
        "scalars.dye.initial=" + (isLater ? "-9" : "3"));
  }

  private static Results goOn(Path earlier, String mesh, Path into) {
    Run.execute(
        on(mesh, true),
        RunOptions.silent(into, RunOptions.Start.REFUSE).startingFrom(earlier).withStepLimit(0));
    return Results.of(into);
  }

  private void assertCarriedOver(Results earlier, Results later, double span) throws IOException {
    assertFalse(Files.readString(later.folder().log()).contains("outside"));
    IntegralTable next = later.integrals();
    assertEquals(span * earlier.integrals().last("salt_total"), next.last("salt_total"), 1e-13);
    assertEquals(3, next.last("dye_min"), 1e-14);
    assertEquals(0, next.last("salt_min"), 1e-14);
    assertEquals(earlier.integrals().last("density_min"), next.last("density_min"), 0.05);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        HOLLOWS + "[8,3]} | " + HOLLOWS + "[19,5]} | 1",
        HOLLOWS + "[19,5]} | " + HOLLOWS + "[8,3]} | 1",
        "{disk={radius=1.5, rings=3}} | {disk={radius=1.5, rings=5}} | 1",
        HOLLOWS
            + "[8,3]} | {min=[0,0,0], max=[2.5,1,2], map=['x','"
            + BED
            + "','z'], cells=[11,3,2]} | 2"
      })
  void nodesJustOutsideAreFilledAndTotalsKept(String first, String second, double span)
      throws IOException {
    Results earlier = Runs.resumeFor(0, on(first, false), folder.resolve("earlier"));
    assertCarriedOver(
        earlier, goOn(earlier.folder().path(), second, folder.resolve("later")), span);
  }

  @Test
  @Launches
  void aCurvedSurfaceIsCarriedOverAlikeOnAnyRanks() throws IOException {
    Path first = folder.resolve("earlier");
    Results earlier = Runs.resumeFor(0, on(DUNES + "[8,2,2]}", false), first);
    Results alone = goOn(first, DUNES + "[11,3,3]}", folder.resolve("alone"));
    assertCarriedOver(earlier, alone, 1);
    OnRanks.run(3, FromCurvedMeshTest.class, first.toString(), folder.resolve("three").toString());
    Runs.assertSameRun(alone, Results.of(folder.resolve("three")));
  }

  public static void main(String[] arguments) {
    OnRanks.asRank(() -> goOn(Path.of(arguments[0]), DUNES + "[11,3,3]}", Path.of(arguments[1])));
  }

  @Test
  void aTankOfAnotherLengthIsAnotherDomain() throws IOException {
    Path first = folder.resolve("earlier");
    String flat = "{min=[0,0], map=['x','y^2'], cells=[25,2], max=";
    Runs.resumeFor(0, on(flat + "[2.5,1]}", false), first);
    Results longer = goOn(first, flat + "[2.6,1]}", folder.resolve("longer"));
    Runs.assertContains(Files.readString(longer.folder().log()), "nodes lie outside");
    // A tenth is cut off the salty end, which leaves the integral of 1 − x from 0.1 to 1.
    String shorter = "{min=[0.1,0], max=[2.5,1], map=['x','y^2'], cells=[24,2]}";
    assertEquals(
        0.405,
        goOn(first, shorter, folder.resolve("shorter")).integrals().last("salt_total"),
        1e-13);
  }
}
