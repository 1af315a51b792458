package org.pycno.jobs.verify;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.pycno.jobs.verify.Setups.assertWithinPercent;
import static org.pycno.jobs.verify.Setups.peak;
import static org.pycno.jobs.verify.Setups.pitfall;
import static org.pycno.jobs.verify.Setups.square;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pycno.io.casefile.Case;
import org.pycno.io.results.IntegralTable;
import org.pycno.partition.Slow;

/**
 * Inlets, outlets and walls with values, against exact solutions and the budgets that must close.
 */
@Slow
class OpenBoundariesTest {
  private static final String CHANNEL =
      "mesh.max=[2,1]; boundary={xmin={velocity=['4*y*(1-y)',0]}, xmax='open', default='no-slip'}; initial.velocity=['4*y*(1-y)',0]; solver.tolerance=1e-13";

  @ParameterizedTest
  @ValueSource(
      strings = {"solver.method=auto", "solver.method=direct", "mesh.split=none; time.scheme=rk4"})
  void poiseuilleFlowLeavesUndisturbed(String choice) {
    // The modified pressure holds |u|², so only the convective form has this flow in its spaces.
    IntegralTable run =
        Runs.toEnd(
            square(
                CHANNEL,
                "physics.kinematic_viscosity=0.02; discretization.formulation=convective; time={end=0.3, step=0.1}",
                "exact={velocity=['4*y*(1-y)',0], pressure='0.16*(2-x)'}",
                choice));
    assertEquals(0, run.last("error_velocity"), 1e-11);
    assertEquals(0, run.last("error_pressure"), 1e-10);
  }

  @Test
  void theWallsOfAChannelFeelItsPressureDropAndTheBudgetItsWork() {
    IntegralTable run =
        Runs.toEnd(
            square(
                CHANNEL,
                "physics.kinematic_viscosity=0.02; discretization.formulation=convective; time={end=0.3, step=0.1}; diagnostics={boundaries=['ymin','xmax'], budget=true}"));
    assertEquals(0.16, run.last("ymin_force_x"), 1e-10);
    assertEquals(-0.32, run.last("ymin_force_y"), 1e-10);
    assertEquals(2.0 / 3, run.last("xmax_volume_flux"), 1e-12);
    assertEquals(0.3 * 0.32 * 2 / 3, run.last("boundary_work"), 1e-10);
    assertEquals(0, run.last("budget_residual"), 1e-10);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "initial.density=1000; physics.gravity=[0,-9.81]",
        "initial.density=1020-30*y; physics.gravity=[0,-9.81]; boundary.ymax=open",
        "initial.density=1020+3*(x-9*y); physics={gravity=[1,-9], reference_density=1000}",
        "scalars.salt={initial='1-y', excess_density=0.1}; physics.gravity=[0,-9.81]; mesh.split=none"
      })
  void stillWaterStaysStillBesideAnOpenEnd(String water) {
    IntegralTable run = Runs.toEnd(square("boundary.xmax=open; time={end=1, step=0.2}", water));
    assertEquals(0, Math.sqrt(2 * peak(run, "kinetic_energy", 0) / run.last("mass")), 1e-11);
  }

  @Test
  void massChangesByWhatCrossesTheBoundaries() {
    IntegralTable run =
        Runs.toEnd(
            square(
                CHANNEL,
                "physics={kinematic_viscosity=0.02, diffusivity=0.01, gravity=[0,-3]}; initial.density=1+0.3*x*(1-y)",
                "scalars.sand={initial='x/2', diffusivity=0.02, settling_speed=0.1}; boundary.xmin.values={density='1+3*t', sand=2}; boundary.ymax={velocity='no-slip', values={sand='t'}}",
                "boundary.xmax={velocity='open', pressure='6*(1-y)', values={density=1.5}}; time={end=0.4, step=0.05}; diagnostics.boundaries=['xmin','xmax','ymin','ymax']"));
    Map.of("mass", "mass", "sand", "sand_total")
        .forEach(
            (quantity, total) -> {
              double crossed =
                  Stream.of("xmin", "xmax", "ymin", "ymax")
                          .flatMapToDouble(
                              side -> Arrays.stream(run.column(side + "_" + quantity + "_flux")))
                          .sum()
                      * 0.05;
              assertTrue(Math.abs(crossed) > 0.01, quantity + ": " + crossed);
              assertEquals(run.value(total, 0) - crossed, run.last(total), 1e-12);
            });
    assertEquals(0, peak(run, "ymin_mass_flux", 0));
  }

  @Test
  void heatCrossesASlabAsFouriersLawSays() {
    IntegralTable run =
        Runs.toEnd(
            square(
                "scalars.heat={initial='1-x', diffusivity=0.3}; boundary.xmin={velocity='slip', values={heat=1}}; boundary.xmax={velocity='slip', values={heat=0}}",
                "time={end=0.2, step=0.1}; diagnostics.boundaries=['xmin','xmax']"));
    assertEquals(-0.3, run.last("xmin_heat_flux"), 1e-12);
    assertEquals(0.3, run.last("xmax_heat_flux"), 1e-12);
  }

  @Test
  void aVortexLeavesAndTakesItsEnergyAlong() {
    String swirl = "3*exp(-((x-1.2)^2+(y-0.5)^2)/0.04)";
    IntegralTable run =
        Runs.toEnd(
            square(
                "mesh={min=[0,0], max=[2,1], cells=[16,8], split='none'}; physics.kinematic_viscosity=0.002; boundary.xmin={velocity=[0.5,0]}; boundary.xmax=open",
                "initial.velocity=['0.5-4*(y-0.5)*"
                    + swirl
                    + "','4*(x-1.2)*"
                    + swirl
                    + "']; time={end=5, cfl=0.5}; solver.tolerance=1e-7; diagnostics.budget=true"));
    double vortex = run.value("kinetic_energy", 0) - 0.25;
    assertEquals(0.25, run.last("kinetic_energy"), 0.01 * vortex);
    assertEquals(0, run.last("budget_residual"), 0.02 * vortex);
  }

  @Test
  void aGravityCurrentLeavesAndDoesNotFeelTheOpenEndBeforeThen() {
    String lock =
        "mesh={min=[0,0], max=['L',1], cells=['5*L',5], split='none'}; physics={gravity=[0,-50], kinematic_viscosity=0.005, diffusivity=0.005}; "
            + "initial.density=1.01-0.01*erf(5*(x-1)); boundary={xmax='open', ymin='no-slip', default='slip'}; solver.tolerance=1e-7; diagnostics.fronts=true";
    IntegralTable near = Runs.toEnd(square(lock, "parameters.L=3; time={end=20, step=0.1}"));
    IntegralTable far = Runs.toEnd(square(lock, "parameters.L=6; time={end=5, step=0.1}"));
    assertWithinPercent(1, far.last("front_dense") - 1, Runs.at(near, "front_dense", 5) - 1);
    assertTrue(near.last("mass") - 3 < 0.02 / 2, "less than half of the lock's excess has left");
  }

  @Test
  void aDenseInflowWithItsDensityGivenStaysWithinItsBounds() {
    Case inflow =
        pitfall(
            "inflow-density",
            "boundary.xmin.values={density='1+0.01*(1-erf(6*(y-0.4)))'}",
            "discretization.bounded=true",
            "time.end=6");
    assertEquals(List.of(), inflow.warnings());
    IntegralTable run = Runs.toEnd(inflow);
    assertTrue(LockExchanges.least(run, "density_min") >= 1 && peak(run, "density_max", 0) <= 1.02);
    assertEquals(1 + 0.01 * 1.98909, run.last("probe_1_density"), 1e-4);
  }
}
