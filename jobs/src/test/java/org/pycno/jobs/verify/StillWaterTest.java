package org.pycno.jobs.verify;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.pycno.jobs.verify.Setups.assertWarns;
import static org.pycno.jobs.verify.Setups.assertWithinPercent;
import static org.pycno.jobs.verify.Setups.peak;
import static org.pycno.jobs.verify.Setups.pitfall;
import static org.pycno.jobs.verify.Setups.square;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pycno.io.casefile.Case;
import org.pycno.io.results.IntegralTable;
import org.pycno.partition.Slow;

/** Water at rest stays at rest, and the theorems hold, whatever the shape of the slip walls. */
@Slow
class StillWaterTest {
  private static final String CUBE = "mesh={min=[0,0,0], max=[1,1,1], cells=[3,2,2]}";

  /** Bends every wall, and puts a kink of 17° in the floor. */
  private static double[] bend(double[] x) {
    double[] bent = x.clone();
    bent[0] += 0.1 * Math.sin(2 * x[1] + x[x.length - 1]);
    bent[1] += (1 - x[1]) * 0.15 * Math.abs(x[0] - 0.5) + 0.05 * x[x.length - 1] * x[x.length - 1];
    return bent;
  }

  private static void assertStill(Case input) {
    IntegralTable run = Runs.toEnd(input);
    double freeFall = input.problem().physics().gravityMagnitude() * run.last("time");
    assertEquals(
        0, Math.sqrt(2 * peak(run, "kinetic_energy", 0) / run.last("mass")), 1e-13 * freeFall);
  }

  @ParameterizedTest
  @CsvSource({
    "slip-curved-rest, 1000, te-medmac",
    "slip-curved-rest, 1020 - 100*y, te-medmac",
    "slip-curved-disk, 1000, si-medmac",
    "slip-curved-disk, 1020 - 100*y, lsi-emac"
  })
  void overABumpAndInADisk(String name, String density, String formulation) {
    assertStill(
        pitfall(
            name,
            "initial.density=" + density,
            Formulations.choose(formulation),
            "time={end=0.5, step=0.1}"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "time.scheme=crank-nicolson",
        "time.scheme=bdf3",
        "solver.method=direct",
        "discretization.degree.velocity=2"
      })
  void inABentCubeUnderTiltedGravity(String choice) {
    Case cube =
        square(
            CUBE,
            "physics.gravity=[1,-9,2]; initial.density=1000+3*(x-9*y+2*z); time={end=0.3, step=0.1}",
            choice);
    assertStill(MappedBox.of(cube, StillWaterTest::bend));
  }

  @Test
  void theDefaultKeepsAStratificationAtRestForTenPeriods() {
    assertStill(
        square("physics.gravity=[0,-10]; initial.density=1050-100*y; time={end=63, step=0.5}"));
  }

  @Test
  void stepControlIsNotMisledByRoundOff() {
    IntegralTable run =
        Runs.toEnd(square("physics.gravity=[0,-10]; initial.density=1050-100*y; time.end=20"));
    assertTrue(run.rowCount() < 40, run.rowCount() + " steps");
  }

  @ParameterizedTest
  @CsvSource({
    "2, energy, momentum",
    "3, energy, momentum",
    "2, both, momentum",
    "2, energy, velocity"
  })
  void massSquaredDensityAndTotalEnergyAreKeptBetweenBentWalls(
      int dimension, String conserve, String form) {
    Case tank =
        square(
            dimension == 3 ? CUBE + "; physics.gravity=[0,-1,0]" : "physics.gravity=[0,-1]",
            "initial.density=1-0.3*tanh(3*(x-0.5)); time={end=0.5, step=0.1}; solver.tolerance=1e-14",
            "discretization={conserve='" + conserve + "', form='" + form + "'}");
    IntegralTable run = Runs.toEnd(MappedBox.of(tank, StillWaterTest::bend));
    assertTrue(run.last("kinetic_energy") > 1e-3);
    assertEquals(0, Runs.drift(run, "mass"), 1e-13);
    assertEquals(0, Runs.drift(run, "squared_density"), 1e-13);
    assertEquals(
        run.value("potential_energy", 0),
        run.last("kinetic_energy") + run.last("potential_energy"),
        1e-13);
  }

  /** The reference density changes only the pressure, so it must not change the flow. */
  @Test
  void aFrontOverABumpDoesNotFeelTheWeightOfTheAmbient() {
    IntegralTable heavy = Runs.toEnd(pitfall("slip-curved-lock", "time.end=3"));
    IntegralTable light =
        Runs.toEnd(pitfall("slip-curved-lock", "time.end=3", "physics.reference_density=1000"));
    assertWithinPercent(0.001, light.last("front_dense"), heavy.last("front_dense"));
    assertWithinPercent(
        0.001, light.last("viscous_dissipation"), heavy.last("viscous_dissipation"));
  }

  @Test
  void checkWarnsOfAnUnstableFormulationInAStratificationAlone() {
    assertWarns(
        pitfall("stratified-default", Formulations.choose("si-medmac")),
        "formulation",
        "te-medmac");
    assertWarns(
        pitfall("fronts-stratified", Formulations.choose("si-edmac")), "formulation", "te-medmac");
    assertEquals(List.of(), pitfall("stratified-default").warnings());
    assertEquals(
        List.of(), pitfall("stratified-default", Formulations.choose("lsi-emac")).warnings());
    assertEquals(List.of(), pitfall("froude-tilted", Formulations.choose("si-medmac")).warnings());
  }

  @Test
  void aReferenceDensityHoldsTheAmbientOnAPeriodicSlope() {
    assertWarns(pitfall("periodic-slope"), "periodic axis x", "reference_density");
    Case held = pitfall("periodic-slope", "physics.reference_density=1000", "time.step=0.1");
    assertEquals(List.of(), held.warnings());
    IntegralTable run = Runs.toEnd(held);
    // The layer falls freely, at (Δρ/ρ) g sin 3°.
    double excess = 5 + 5 * 0.96611;
    assertWithinPercent(
        2,
        excess / (1000 + excess) * 9.81 * Math.sin(Math.toRadians(3)),
        run.last("probe_1_velocity_x"));
    assertEquals(0, run.last("probe_2_velocity_x"), 1e-5);
  }
}
