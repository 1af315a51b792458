package org.pycno.jobs.verify;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.pycno.jobs.verify.Setups.assertWithinPercent;
import static org.pycno.jobs.verify.Setups.peak;
import static org.pycno.jobs.verify.Setups.pitfall;
import static org.pycno.jobs.verify.Setups.square;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pycno.io.results.IntegralTable;

/** The fluid beyond open ends, outflows and tides, against exact flows and symmetries. */
class OpenSeaTest {
  @ParameterizedTest
  @ValueSource(strings = {"time.scheme=rk4", "mesh.cells=[4,2]"})
  void aUniformCurrentKeepsItsSpeed(String choice) {
    IntegralTable run = Runs.toEnd(pitfall("open-brakes-inflow", "time.end=1", choice));
    assertEquals(1, run.last("xmax_volume_flux"), 1e-9);
  }

  @Test
  void poiseuilleFlowKeepsItsRateUnderTheMatchingPressureDrop() {
    IntegralTable run =
        Runs.toEnd(
            square(
                "boundary={xmin={velocity='open', pressure=0.16}, xmax='open', default='no-slip'}; initial.velocity=['4*y*(1-y)',0]",
                "physics.kinematic_viscosity=0.02; discretization.formulation=convective; time={end=0.5, step=0.1, scheme='bdf2'}; diagnostics.boundaries=['xmax']"));
    assertEquals(2.0 / 3, run.last("xmax_volume_flux"), 1e-9);
  }

  @ParameterizedTest
  @ValueSource(strings = {"boundary.xmax=open", "boundary.xmax=outflow", "boundary.xmin=open"})
  void aGeostrophicCurrentPassesUnchanged(String end) {
    IntegralTable run =
        Runs.toEnd(pitfall("open-rotation", "time.end=0.5", "time.scheme=rk4", end));
    assertEquals(0, run.last("error_velocity"), 1e-11);
  }

  /** The thermal wind: p = −yz balances both the weight y and the Coriolis force on u = z. */
  @Test
  void aShearedCurrentInGeostrophicAndHydrostaticBalancePassesUnchanged() {
    IntegralTable run =
        Runs.toEnd(
            square(
                "mesh={min=[0,0,0], max=[1,1,1], cells=[2,2,2], split='none'}; physics={gravity=[0,0,-1], rotation=[0,0,0.5]}",
                "initial.velocity=['z',0,0]; scalars.salt={initial='y', excess_density=1}; exact.velocity=['z',0,0]",
                "boundary={xmin='open', xmax='outflow', ymax='open', default='slip'}; time={end=0.3, step=0.1, scheme='rk4'}"));
    assertEquals(0, run.last("error_velocity"), 1e-11);
  }

  @ParameterizedTest
  @ValueSource(strings = {"open", "outflow"})
  void aLockBetweenTwoOpenEndsHasNoNetFlow(String kind) {
    IntegralTable run =
        Runs.toEnd(
            pitfall(
                "open-lock-drift", "time.end=2", "boundary.xmin=" + kind, "boundary.xmax=" + kind));
    assertEquals(0, peak(run, "momentum_x", 0), 1e-6);
    assertWithinPercent(0.1, 4 - run.last("front_light"), run.last("front_dense") - 4);
  }

  @ParameterizedTest
  @ValueSource(strings = {"1", "(0.1+0.45*t)"})
  void aDenserSeaFlowsInAsUnderItsOwnWeight(String salt) {
    String sea = "boundary.xmax.values.salt='" + salt + "'";
    IntegralTable run =
        Runs.toEnd(pitfall("open-values-weightless", sea, "time={end=2, step=0.05, scheme='rk4'}"));
    IntegralTable given =
        Runs.toEnd(
            pitfall(
                "open-values-weightless",
                sea,
                "time={end=2, step=0.05, scheme='rk4'}",
                "boundary.xmax.pressure='(1+" + salt + ")*(1-y)'"));
    assertTrue(run.last("salt_total") > 0.45, "salt has come in");
    assertEquals(given.last("salt_total"), run.last("salt_total"), 1e-9);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"time={end=40, step=1, scheme='rk4'}", "time={end=40, step=0.25}; mesh.split="})
  void aChannelFedWithSaltWaterFillsThroughAnOutflow(String choice) {
    IntegralTable run =
        Runs.toEnd(
            square(
                "mesh={min=[0,0], max=[2,1], cells=[8,4], split='none'}; physics={gravity=[0,-1], kinematic_viscosity=0.02}; initial.velocity=[0.2,0]",
                "scalars.salt={diffusivity=0.01, excess_density=1}; solver.tolerance=1e-7",
                "boundary.xmin={velocity=[0.2,0], values={salt='min(t,1)'}}; boundary.xmax=outflow",
                choice));
    assertWithinPercent(1, 2, run.last("salt_total"));
  }

  @Test
  void aRippleInStratifiedWaterDoesNotGrowBesideAnOutflow() {
    IntegralTable run =
        Runs.toEnd(
            square(
                "mesh={min=[0,0], max=[2,1], cells=[8,4], split='none'}; physics={gravity=[0,-1], kinematic_viscosity=0.001}; boundary.xmax=outflow",
                "scalars.salt={initial='1-y+0.001*sin(pi*y)*exp(-9*x^2)', diffusivity=0, excess_density=1}; time={end=100, step=1, scheme='rk4'}"));
    // The ripple's potential energy, ∫ b′²/2N², is all that there is to set free.
    double available = 0.5e-6 * 0.5 * Math.sqrt(Math.PI / 18) / 2;
    assertEquals(0, peak(run, "kinetic_energy", 0), available);
  }

  @ParameterizedTest
  @ValueSource(strings = {"crank-nicolson", "rk4"})
  void aTideTakesOutTheSaltThatItBroughtIn(String scheme) {
    IntegralTable run = Runs.toEnd(pitfall("value-held-on-outflow", "time.scheme=" + scheme));
    // The flood brings ∫ sin t (1 − cos t)/2 dt.
    assertWithinPercent(1, 1, peak(run, "salt_total", 0));
    assertEquals(0, run.last("salt_total"), 0.01);
    assertEquals(0, run.last("salt_min"), 0.1);
    assertEquals(0, run.last("salt_max"), 0.1);
  }

  @Test
  void aCurvedWallThatSlidesAlongItselfStillHoldsItsValues() {
    IntegralTable run =
        Runs.toEnd(
            square(
                "mesh.map=['x','y*(1+0.2*sin(pi*x))']; physics.kinematic_viscosity=0.1; scalars.heat.diffusivity=0.1; time={end=0.02, step=0.02}",
                "boundary.ymax={velocity=['x*(1-x)','x*(1-x)*0.2*pi*cos(pi*x)'], values={heat=1}}; boundary.xmax=open"));
    assertEquals(1, run.last("heat_max"), 1e-12);
  }

  @ParameterizedTest
  @ValueSource(strings = {"open", "outflow"})
  void theEnergyBudgetOfAnExchangeFlowWithParticlesCloses(String end) {
    IntegralTable run =
        Runs.toEnd(
            square(
                "mesh.split=none; physics={gravity=[0,-1], kinematic_viscosity=0.02}; time={end=0.2, step=0.01}; diagnostics.budget=true",
                "scalars.sand={initial='0.5*x', diffusivity=0.02, settling_speed=0.2, excess_density=1}; initial.velocity=['0.5-y',0]",
                "boundary.xmin={velocity=['0.5-y',0], values={sand='t'}}; boundary.xmax=" + end));
    assertEquals(0, run.last("budget_residual"), 1e-10);
  }
}
