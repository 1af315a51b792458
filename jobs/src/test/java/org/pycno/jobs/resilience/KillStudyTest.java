package org.pycno.jobs.resilience;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.pycno.io.results.IntegralTable;
import org.pycno.io.results.Results;
import org.pycno.jobs.Cli;
import org.pycno.partition.Launches;

class KillStudyTest {
  /** {@code -Dkills=50} runs the full study. */
  private static final int KILLS = Integer.getInteger("kills", 2);

  @ParameterizedTest
  @EnumSource
  @Launches
  void aKilledRunEndsLikeAnUninterruptedOne(KillStudy.Stepping stepping, @TempDir Path folder)
      throws IOException {
    KillStudy.Outcome outcome =
        new KillStudy(
                words -> Cli.command(words.toArray(String[]::new)),
                folder,
                stepping,
                stepping.ordinal())
            .run(KILLS);
    System.out.println(stepping + ": " + outcome);
    assertEquals(KILLS, outcome.kills());
    assertEquals(KILLS, outcome.resumed());
    assertTrue(outcome.passed(), outcome.toString());
    IntegralTable steps = Results.of(folder.resolve("killed")).integrals();
    assertEquals(
        stepping == KillStudy.Stepping.ADAPTIVE_BDF4,
        steps.last("dt") < 0.6 * steps.value("dt", 1),
        "whether the step size changed");
  }

  @Test
  void theComparisonSeesWrongMissingAndUndefinedValues() {
    assertEquals(new Difference(0.25, "mass [1]"), differenceFromTwoAndFour(2, 5));
    assertEquals(Double.POSITIVE_INFINITY, differenceFromTwoAndFour(2).size());
    assertEquals(Double.POSITIVE_INFINITY, differenceFromTwoAndFour(Double.NaN, 4).size());
  }

  private static Difference differenceFromTwoAndFour(double... mass) {
    return Difference.between(
        IntegralTable.of(Map.of("mass", new double[] {2, 4})),
        IntegralTable.of(Map.of("mass", mass)));
  }
}
