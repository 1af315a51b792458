package org.pycno.jobs.verify;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.pycno.jobs.verify.Setups.assertWithinPercent;
import static org.pycno.jobs.verify.Setups.peak;
import static org.pycno.jobs.verify.Setups.pitfall;
import static org.pycno.jobs.verify.Setups.square;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pycno.io.casefile.Case;
import org.pycno.io.results.IntegralTable;
import org.pycno.partition.mesh.NodalField;

/** Flows too slow for the CFL number to limit the step, each with a closed-form answer. */
class StepAccuracyTest {
  private static final String CHANNEL =
      "mesh.periodic=['x']; mesh.cells=[3,6]; physics.kinematic_viscosity=0.1";

  @ParameterizedTest
  @CsvSource({
    "cfl-ignores-waves, 1e-4, crank-nicolson",
    "cfl-ignores-waves, 2e-3, crank-nicolson",
    "stratified-default, 1e-4, crank-nicolson",
    "stratified-default, 1e-4, bdf2",
    "stratified-default, 1e-4, bdf4"
  })
  void anInternalWaveKeepsItsPeriod(String name, double amplitude, String scheme) {
    IntegralTable run =
        Runs.toEnd(
            pitfall(
                name,
                "parameters.a=" + amplitude,
                "time={end=90, cfl=0.3}",
                "time.scheme=" + scheme));
    assertWithinPercent(1, 2 * Math.PI * Math.sqrt(2), Setups.period(run, "probe_1_velocity_y"));
    // All of the potential energy ρ N² a² A/8 becomes kinetic, and no more.
    assertWithinPercent(2, 1010 * amplitude * amplitude * 0.04 / 8, peak(run, "kinetic_energy", 0));
  }

  @Test
  void checkWarnsOfBdf4AtALongStep() {
    Setups.assertWarns(square("time.scheme=bdf4"), "time.cfl", "unstable");
    assertEquals(List.of(), square("time.scheme=bdf4; time.cfl=0.1").warnings());
  }

  @Test
  void anOscillatingWallDrivesItsStokesLayer() {
    IntegralTable run = Runs.toEnd(pitfall("cfl-ignores-forcing", "time.end=8"));
    assertWithinPercent(
        1, 0.01 * Math.exp(-0.125 * Math.sqrt(Math.PI / 0.1)), peak(run, "probe_1_velocity_x", 6));
  }

  @Test
  void aForceThatStartsLateIsNotSteppedOver() {
    IntegralTable run =
        Runs.toEnd(square(CHANNEL, "physics.force=['1e-3*exp(-((t-70)/0.5)^2)',0]; time.end=100"));
    assertWithinPercent(1, 1e-3 * 0.5 * Math.sqrt(Math.PI), run.last("momentum_x"));
  }

  @Test
  void aDensityModeDiffusesAtItsOwnRate() {
    IntegralTable run =
        Runs.toEnd(
            square(
                "mesh.cells=[12,2]; physics.diffusivity=0.01; initial.density=2+cos(pi*x); time.end=25"));
    assertWithinPercent(1, Math.exp(-0.25 * Math.PI * Math.PI), run.last("density_max") - 2);
  }

  @Test
  void couetteFlowStartsUpAsFouriersSeriesSays() {
    IntegralTable run =
        Runs.toEnd(
            square(
                CHANNEL,
                "boundary={ymin='no-slip', ymax={velocity=[1e-3,0]}}; diagnostics.probes=[[0.5,0.5]]"));
    double series = 0.5;
    for (int n = 1; n < 20; n += 2) {
      series -=
          2
              / (n * Math.PI)
              * Math.sin(n * Math.PI / 2)
              * Math.exp(-0.1 * n * n * Math.PI * Math.PI);
    }
    assertWithinPercent(1, 1e-3 * series, run.last("probe_1_velocity_x"));
  }

  @Test
  void anUnstableStratificationGrowsAtRayleighsRate() {
    IntegralTable run =
        Runs.toEnd(
            square(
                "mesh.cells=[6,6]; physics.gravity=[0,-100]; time.end=4",
                "initial.density=99.5+y-1e-6*cos(pi*x)*sin(pi*y)"));
    double rate = Math.sqrt(0.5);
    assertWithinPercent(
        2, 100 * 1e-12 / 8 * Math.pow(Math.sinh(4 * rate), 2), run.last("kinetic_energy"));
  }

  /** Once the first steps have grown, each is the one that the CFL number alone allows. */
  @Test
  void anOrdinaryLockExchangeIsNotHeldBack() {
    String lock = "parameters={gamma=0.7, Re=300, schmidt=1, n=5, left=1, right=1, width=0.2}";
    Case input = Runs.load("lock-exchange", lock, "time={end=1.5, cfl=0.35}");
    List<Double> steps = new ArrayList<>();
    List<Double> allowed = new ArrayList<>();
    Runs.watch(
        input,
        simulation -> {
          List<NodalField> u = simulation.fields().get("velocity");
          double fastest =
              IntStream.range(0, u.get(0).space().localCount())
                  .mapToDouble(
                      i ->
                          Math.hypot(
                              u.get(0).values()[u.get(0).offset() + i],
                              u.get(1).values()[u.get(1).offset() + i]))
                  .max()
                  .orElseThrow();
          steps.add(simulation.integrals().get("dt"));
          allowed.add(0.35 * 0.2 / 3 / fastest);
        });
    assertTrue(steps.size() > 2 + 10, "no step is left to compare in " + steps);
    for (int i = 2; i < steps.size() - 10; i++) {
      assertTrue(
          steps.get(i) > 0.999 * Math.min(allowed.get(i - 1), 1.2 * steps.get(i - 1)),
          i + ": " + steps + allowed);
    }
  }
}
