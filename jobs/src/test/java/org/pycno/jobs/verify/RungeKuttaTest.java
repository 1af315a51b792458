package org.pycno.jobs.verify;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.pycno.jobs.verify.Setups.assertWithinPercent;
import static org.pycno.jobs.verify.Setups.peak;
import static org.pycno.jobs.verify.Setups.square;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pycno.io.results.IntegralTable;

/**
 * The explicit scheme at any density, with all that a case can have, and its control of the step.
 */
class RungeKuttaTest {
  private static final String LOCK =
      "mesh.split=none; physics.gravity=[0,-1]; initial.density=1-0.4*tanh(3*(x-0.5)); solver.tolerance=1e-13";
  private static final String STIRRED =
      "initial.velocity=['0.3*sin(pi*x)*cos(pi*y)','-0.3*cos(pi*x)*sin(pi*y)']";

  private static IntegralTable run(String scheme, double end, double step, String... choices) {
    return Runs.toEnd(
        square(
            String.join("; ", choices),
            "time={scheme='" + scheme + "', end=" + end + ", step=" + step + "}"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "discretization.form=momentum",
        "discretization.form=mixed",
        "discretization.form=velocity",
        "discretization.conserve=momentum",
        "discretization={formulation='si-edmac', form='velocity'}",
        "discretization.formulation=edmac",
        "discretization.formulation=si-memac",
        "discretization={formulation='memac', form='mixed'}",
        "discretization.formulation=lsi-emac",
        "discretization.formulation=lsi-ec",
        "discretization.formulation=convective",
        "physics.dynamic_viscosity=0.01*(1+x); physics.diffusivity=0.01*y; physics.viscous_flux=kazhikhov-smagulov; sponge.rate=x",
        "mesh.periodic=['x']; initial.density=1+0.4*sin(2*pi*x); initial.velocity=['y',0]; physics.rotation=1; physics.force=['t*y',0]",
        "boundary.xmax=open; scalars.sand={initial='x', excess_density=0.2, settling_speed=0.1}",
        "physics.kinematic_viscosity=0.01; physics.diffusivity=0.01; initial.velocity=[0,0]; boundary.ymax={velocity=['t*x*(1-x)',0], values={density='1-0.4*tanh(3*(x-0.5))+t'}}"
      })
  void itSolvesTheSameEquationsAsAnImplicitScheme(String choice) {
    IntegralTable explicit = run("rk4", 0.04, 0.004, LOCK, STIRRED, choice);
    IntegralTable implicit = run("bdf4", 0.04, 0.002, LOCK, STIRRED, choice);
    for (String column :
        List.of("kinetic_energy", "potential_energy", "squared_density", "momentum_x")) {
      assertEquals(implicit.last(column), explicit.last(column), 1e-8, column);
    }
  }

  /**
   * The artificial viscosity lags by a step under both schemes, so they agree when their steps do.
   */
  @Test
  void stabilisationTakesTheSameEnergyAsUnderAnImplicitScheme() {
    ToDoubleFunction<String> loss =
        scheme ->
            run(scheme, 0.1, 0.004, LOCK, STIRRED).last("kinetic_energy")
                - run(scheme, 0.1, 0.004, LOCK, STIRRED, "discretization.stabilization=true")
                    .last("kinetic_energy");
    double expected = loss.applyAsDouble("crank-nicolson");
    assertTrue(expected > 1e-6);
    assertWithinPercent(1, expected, loss.applyAsDouble("rk4"));
  }

  @Test
  void massAndScalarsAreKeptAtAnyToleranceAndEnergyToFourthOrder() {
    String dye =
        "mesh={min=[0,0,0], max=[1,1,1], cells=[4,3,2], split='none'}; physics.gravity=[0,-1,0.2]; scalars.dye={initial='x*z'}";
    IntegralTable loose = run("rk4", 0.6, 0.02, LOCK, dye, "solver.tolerance=1e-2");
    assertEquals(0, Runs.drift(loose, "mass"), 1e-14);
    assertEquals(0, Runs.drift(loose, "dye_total"), 1e-14);
    double[] drifts =
        DoubleStream.of(0.02, 0.01)
            .mapToObj(step -> run("rk4", 0.6, step, LOCK, dye))
            .mapToDouble(
                run ->
                    Math.abs(
                        run.last("kinetic_energy")
                            + run.last("potential_energy")
                            - run.value("potential_energy", 0)))
            .toArray();
    assertTrue(drifts[0] > 13 * drifts[1] && drifts[0] < 1e-7, Arrays.toString(drifts));
  }

  @Test
  void theInnerIterationConvergesAtARatioOfAHundred() {
    String heavy =
        "mesh.cells=[8,8]; initial.density=0.505-0.495*tanh(4*(x-0.5)); physics.kinematic_viscosity=0.002";
    assertEquals(
        1,
        run("rk4", 0.02, 0.002, LOCK, heavy).last("kinetic_energy")
            / run("bdf4", 0.02, 0.001, LOCK, heavy).last("kinetic_energy"),
        1e-6);
  }

  /**
   * The equations are linear in so small a wave, however large gravity is beside its accelerations.
   */
  @Test
  void aLooseToleranceServesATinyWaveInAStrongStratification() {
    ToDoubleFunction<String> energy =
        size ->
            Runs.toEnd(
                        square(
                            "mesh.split=none; physics.gravity=[0,-1]; initial.density=5-4*y; solver.tolerance=1e-4; time={scheme='rk4', end=20}",
                            STIRRED.replace("0.3", size)))
                    .last("kinetic_energy")
                / Math.pow(Double.parseDouble(size), 2);
    assertWithinPercent(0.5, energy.applyAsDouble("1e-4"), energy.applyAsDouble("1e-7"));
  }

  /** A plug of fluid follows its ends, and carries a linear profile of dye along. */
  @ParameterizedTest
  @ValueSource(strings = {"1", "1+0.3*y"})
  void movingBoundaryValuesKeepTheOrder(String density) {
    String tide =
        "mesh.split=none; discretization.formulation=convective; solver.tolerance=1e-13; initial.density="
            + density
            + "; scalars.dye={initial='x'}; boundary.xmin={velocity=['sin(3*t)',0], values={dye='(cos(3*t)-1)/3', density='"
            + density
            + "'}}; boundary.xmax={velocity=['sin(3*t)',0]}; diagnostics.probes=[[0.4,0.5]]";
    double[] dye =
        DoubleStream.of(0.004, 0.002, 0.001)
            .map(step -> run("rk4", 0.2, step, tide).last("probe_1_dye"))
            .toArray();
    assertTrue(Math.abs(dye[0] - dye[1]) > 13 * Math.abs(dye[1] - dye[2]), Arrays.toString(dye));
    assertEquals(0.4 + (Math.cos(0.6) - 1) / 3, dye[2], density.equals("1") ? 1e-10 : 1e-3);
  }

  /**
   * Couette flow with a decaying sine, u = y + sin(πy) exp(−π²νt). The lid's stress is ν (1 − π
   * exp(−π²νt)).
   */
  @Test
  void theLidOfAnUnsteadyCouetteFlowHasItsExactForceAndWork() {
    IntegralTable run =
        run(
            "rk4",
            0.5,
            0.001,
            "mesh.split=none; mesh.cells=[3,6]; mesh.periodic=['x']; physics.kinematic_viscosity=0.1; discretization.formulation=convective",
            "initial.velocity=['y+sin(pi*y)',0]; boundary={ymin='no-slip', ymax={velocity=[1,0]}}; diagnostics={budget=true, boundaries=['ymax']}");
    double decay = Math.exp(-Math.PI * Math.PI * 0.05);
    assertWithinPercent(1e-4, -0.1 * (1 - Math.PI * decay), run.last("ymax_force_x"));
    assertWithinPercent(1e-4, 0.05 - (1 - decay) / Math.PI, run.last("boundary_work"));
  }

  /**
   * The displacement t²/2 is the period at the end. At rest, nothing but the error warns of what is
   * to come.
   */
  @ParameterizedTest
  @ValueSource(strings = {", step=1", ""})
  void aFirstStepFromRestIsRedone(String step) {
    IntegralTable run =
        Runs.toEnd(
            square(
                "mesh={min=[0,0], max=[2,1], cells=[24,2], split='none', periodic=['x']}; physics.force=[1,0]; scalars.dye={initial='exp(-((x-1)/0.2)^2)'}",
                "diagnostics.probes=[[1,0.5]]; time={scheme='rk4', end=2" + step + "}"));
    assertEquals(1, run.last("probe_1_dye"), 0.01);
    assertEquals(0, peak(run, "dye_min", 0), 0.01);
  }

  @Test
  void aSlowInertialOscillationKeepsItsSpeedAndPhaseForTenPeriods() {
    IntegralTable run =
        run(
            "rk4",
            20 * Math.PI,
            10,
            "mesh.split=none; mesh.periodic=['x','y']; boundary={}; physics.rotation=0.5; initial.velocity=[0.001,0]");
    assertEquals(0.001, run.last("momentum_x"), 1e-5);
    assertEquals(0, run.last("momentum_y"), 1e-5);
  }

  @Test
  void aPulseThatComesLateIsNotSteppedOver() {
    IntegralTable run =
        Runs.toEnd(
            square(
                "mesh.split=none; mesh.periodic=['x']; physics.force=['exp(-(t-6)^2/0.1)',0]; time={scheme='rk4', end=10}"));
    assertWithinPercent(0.01, Math.sqrt(0.1 * Math.PI), run.last("momentum_x"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "initial.density=1020-30*y",
        "scalars.salt={initial='1-y', excess_density=0.1}; boundary.xmax=open"
      })
  void stillWaterStaysStill(String water) {
    IntegralTable run =
        Runs.toEnd(
            square(
                "mesh.split=none; physics.gravity=[0,-9.81]; time={scheme='rk4', end=100}", water));
    assertEquals(0, Math.sqrt(2 * peak(run, "kinetic_energy", 0) / run.last("mass")), 1e-11);
  }

  @ParameterizedTest
  @ValueSource(strings = {"[1,3]", "[1300,2]"})
  void anAxisMayHaveAnyNumberOfCells(String cells) {
    IntegralTable run =
        run(
            "rk4",
            0.001,
            0.001,
            "mesh.split=none; mesh.cells=" + cells,
            "physics.force=['1+y',0]; boundary.xmin=open; boundary.xmax=open; initial.density=2");
    assertWithinPercent(0.1, 0.0015, run.last("momentum_x"));
  }
}
