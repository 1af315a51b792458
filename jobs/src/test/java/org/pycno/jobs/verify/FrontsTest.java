package org.pycno.jobs.verify;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.pycno.jobs.verify.Setups.assertWarns;
import static org.pycno.jobs.verify.Setups.assertWithinPercent;
import static org.pycno.jobs.verify.Setups.pitfall;
import static org.pycno.jobs.verify.Setups.square;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pycno.io.casefile.Case;
import org.pycno.io.results.IntegralTable;
import org.pycno.partition.InputException;
import org.pycno.solver.Simulation;

/** Fronts of fields that the density's space holds exactly, so that their places are known. */
class FrontsTest {
  private static final String CUBE =
      "mesh={min=[0,0,0], max=[1,1,1], cells=[6,2,6]}; physics.gravity=[0,-1,0]";

  private static Map<String, Double> atStart(Case input) {
    try (Simulation simulation = Runs.start(input)) {
      return simulation.integrals();
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          2-x+0.2*y | true                              | 0.6  | 0.4
          2+x-0.2*y | true                              | 0.4  | 0.6
          2-x+0.2*y | {level=1.9}                       | 0.3  | 0.1
          2-y+0.2*x | {direction='y'}                   | 0.6  | 0.4
          2+y+0.2*x | {direction='-Y'}                  | 0.4  | 0.6
          9-3*x-4*y | {direction=[3,4], level=7}        | 0.4  | 0.4
          3-(x-0.5)^2 | {level=2.96}                    | 0.7  | 0.7
          3-x^2-y^2 | {direction='radial', center=[0,0], level=2.51} | 0.7 | 0.7
          """)
  void aFrontIsFoundWhereverTheLockIs(String density, String fronts, double dense, double light) {
    Map<String, Double> row =
        atStart(square("initial.density=" + density, "diagnostics.fronts=" + fronts));
    assertEquals(dense, row.get("front_dense"), 1e-6);
    assertEquals(light, row.get("front_light"), 1e-6);
  }

  @Test
  void aLockInTheMiddleHasTwoCurrents() {
    IntegralTable run =
        Runs.toEnd(
            square(
                "mesh={min=[0,0], max=[4,1], cells=[16,4], split='crossed'}; physics.gravity=[0,-10]; time.end=0.6",
                "initial.density=1+0.05*(1-erf(4*(abs(x-2)-0.75))); diagnostics.fronts=true"));
    assertTrue(run.last("front_dense") > 2.8 && run.last("front_light") < 2.7);
    for (String front : List.of("front_dense", "front_light")) {
      assertEquals(4 - run.last(front), run.last(front + "_opposite"), 1e-7);
      assertWithinPercent(1e-3, run.last(front + "_froude"), run.last(front + "_opposite_froude"));
    }
  }

  @Test
  void aRadialFrontIsMeasuredFromTheVerticalThroughTheLock() {
    Case column =
        square(
            CUBE,
            "initial.density=3-(x-0.5)^2-(z-0.5)^2; diagnostics.fronts={direction='radial', level=2.91}");
    assertEquals(0.3, atStart(column).get("front_dense"), 1e-6);
  }

  @Test
  void aLockInAStratificationIsFollowedAtItsOwnLevel() {
    Case lock = pitfall("fronts-stratified");
    assertEquals(1017.5, lock.problem().diagnostics().frontTracking().level().orElseThrow(), 1e-9);
    assertEquals(List.of(), lock.warnings());
    assertEquals(0.2, atStart(lock).get("front_dense"), 0.003);
    assertWarns(
        pitfall("fronts-stratified", "initial.density=1015-75*y"), "fronts", "give a level");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {"true | 1", "{depth=4} | 2"})
  void theFroudeNumberOnASlopeUsesTheChannelsDepth(String fronts, double buoyancySpeed) {
    IntegralTable run =
        Runs.toEnd(pitfall("froude-tilted", "time.end=0.1", "diagnostics.fronts=" + fronts));
    assertWithinPercent(
        1e-6, run.last("front_dense_speed") / buoyancySpeed, run.last("front_dense_froude"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          {field='salt'}       | fronts.field: unknown value
          {direction='z'}      | fronts.direction: unknown value
          {direction=[0,0]}    | must not be zero
          {direction='radial'} | fronts.center: is missing
          {depth=-1}           | fronts.depth: must be a positive
          {centre=[0,0]}       | did you mean "center"
          """)
  void mistakesAreNamed(String fronts, String message) {
    String found =
        assertThrows(
                InputException.class,
                () -> square("initial.density=2-x", "diagnostics.fronts=" + fronts))
            .getMessage();
    assertTrue(found.contains(message), found);
  }
}
