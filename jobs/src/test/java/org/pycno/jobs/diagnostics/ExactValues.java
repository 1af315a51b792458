package org.pycno.jobs.diagnostics;

import static java.lang.Math.PI;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import org.pycno.io.results.IntegralTable;
import org.pycno.partition.mesh.NodalField;

/** Each diagnostic against a flow whose answer is known. */
final class ExactValues {
  private ExactValues() {}

  static void check() {
    frontsLieWithinCells();
    aCarriedFrontHasTheSpeedOfTheFlow();
    probesReadPolynomialsAndHydrostaticPressure();
    backgroundEnergyIsThatOfTheSortedFluid();
    eachTermOfTheBudgetIsRight();
    theBudgetClosesForEachFlux();
    profilesAndGradientFields();
  }

  private static void frontsLieWithinCells() {
    // s = x + y/4 + z/8 and ρ = 4 − s², which has its middle at s = max s/√2.
    IntegralTable square = Flows.SQUARE.with("initial.density=4-(x+y/4)^2").firstRow();
    assertEquals(1.25 / Math.sqrt(2), square.last("front_dense"), 1e-7);
    assertEquals(1.25 / Math.sqrt(2) - 0.25, square.last("front_light"), 1e-7);
    assertFalse(square.has("front_dense_froude"), "there is no gravity");
    IntegralTable cube = Flows.CUBE.with("initial.density=4-(x+y/4+z/8)^2").firstRow();
    assertEquals(1.375 / Math.sqrt(2), cube.last("front_dense"), 1e-7);
    assertEquals(1.375 / Math.sqrt(2) - 0.375, cube.last("front_light"), 1e-7);
    assertTrue(Double.isNaN(Flows.SQUARE.firstRow().last("front_dense")), "one fluid, no front");
  }

  private static void aCarriedFrontHasTheSpeedOfTheFlow() {
    IntegralTable wave =
        Flows.CHANNEL
            .with("mesh.cells=[24,2]", "mesh.max=[1,0.25]", "discretization.formulation=lsi-emac")
            .with("initial.density=2+cos(2*pi*x)", "initial.velocity=[-0.5,0]")
            .with("physics.gravity=[0,-6e-8]")
            .run();
    assertEquals(0.25 - 0.5 * 0.05, wave.last("front_light"), 1e-4);
    assertEquals(0.5, wave.last("front_light_speed"), 1e-3);
    // g′H = 6e-8 · 2/3 · 1/4.
    assertEquals(0.5 / 1e-4, wave.last("front_light_froude"), 10);
    assertEquals(1, wave.last("front_dense"), 1e-15, "dense fluid lies at the far end");
  }

  private static void probesReadPolynomialsAndHydrostaticPressure() {
    IntegralTable cube =
        Flows.CUBE
            .with("initial.density=1+x*y+z", "initial.velocity=[0,0,'z*(1-z)*x']")
            .with("diagnostics.probes=[[0.3,0.7,0.2],[1,1,1],[0.5,0.5,0.5]]")
            .firstRow();
    assertEquals(1.41, cube.last("probe_1_density"), 1e-13);
    assertEquals(0.048, cube.last("probe_1_velocity_z"), 1e-13);
    assertEquals(3, cube.last("probe_2_density"), 1e-13);
    assertEquals(1.75, cube.last("probe_3_density"), 1e-13);
    // The modified pressure differs from the physical one by a multiple of |u|² = y².
    IntegralTable shear =
        Flows.CHANNEL
            .with("initial.velocity=['y',0]", "physics.gravity=[0,-3]")
            .with("diagnostics.probes=[[0.4,0.1]]")
            .run();
    assertEquals(0.1, shear.last("probe_1_velocity_x"), 1e-9);
    assertEquals(2 * 3 * (0.5 - 0.1), shear.last("probe_1_pressure"), 1e-7);
  }

  private static void backgroundEnergyIsThatOfTheSortedFluid() {
    // ρ = 2 + x sorts to 3 − z.
    IntegralTable cube =
        Flows.CUBE
            .with("mesh.cells=[6,2,6]", "initial.density=2+x", "physics.gravity=[0,0,-1]")
            .firstRow();
    assertEquals(7.0 / 6, cube.last("background_potential_energy"), 2e-4);
    assertEquals(1.0 / 12, cube.last("available_potential_energy"), 2e-4);
    Flows tilted = Flows.DISK.with("physics.gravity=[0.6,-0.8]");
    IntegralTable stable = tilted.with("initial.density=2+0.6*x-0.8*y").firstRow();
    assertEquals(0, stable.last("available_potential_energy"), 1e-5);
    // The disk is symmetric, so turning the stratification over negates the potential energy.
    IntegralTable overturned = tilted.with("initial.density=2-0.6*x+0.8*y").firstRow();
    assertEquals(
        stable.last("potential_energy"), overturned.last("background_potential_energy"), 1e-3);
  }

  private static void eachTermOfTheBudgetIsRight() {
    double decay = Math.exp(-0.1 * PI * PI * 0.05);
    for (String scheme : List.of("crank-nicolson", "bdf3")) {
      Flows channel = Flows.CHANNEL.with("time.scheme=" + scheme);
      IntegralTable shear =
          channel.with("initial.velocity=['cos(pi*y)',0]", "physics.kinematic_viscosity=0.1").run();
      assertEquals(0.5 * (1 - decay * decay), shear.last("viscous_dissipation"), 1e-5, scheme);
      assertEquals(0, shear.last("budget_residual"), 1e-5, scheme);
    }
    IntegralTable pushed = Flows.CHANNEL.with("physics.force=[4,0]").run();
    assertEquals(4 * 0.05 * 0.05, pushed.last("force_work"), 1e-12);
    assertEquals(0, pushed.last("budget_residual"), 1e-12);

    Flows layered = Flows.CHANNEL.with("initial.density=2+cos(pi*y)", "physics.diffusivity=0.1");
    IntegralTable diffusing = layered.with("physics.gravity=[0,-1]").run();
    assertEquals(2 * (1 - decay) / (PI * PI), diffusing.last("diffusion_work"), 1e-5);
    // At first (j·∇u, u) = κπ²/2.
    IntegralTable carrying =
        layered.with("initial.velocity=['1+cos(pi*y)',0]", "time.step=1e-4", "time.end=1e-4").run();
    assertEquals(0.1 * PI * PI / 2, carrying.last("flux_work") / 1e-4, 1e-3);
  }

  /** The mixed form keeps energy exactly in space, so only the time step is left over. */
  private static void theBudgetClosesForEachFlux() {
    for (String flux : List.of("none", "guermond-popov", "kazhikhov-smagulov")) {
      IntegralTable swirl =
          StabilizedFlows.SWIRL
              .with("physics.viscous_flux=" + flux, "discretization.form=mixed")
              .with("physics.diffusivity=0.01", "physics.dynamic_viscosity=0.01", "time.end=0.004")
              .with("time.step=0.002")
              .run();
      double work = Math.abs(swirl.last("flux_work"));
      double residual = Math.abs(swirl.last("budget_residual"));
      assertTrue(
          flux.equals("guermond-popov") ? work < 1e-15 : residual < work / 100,
          flux + " " + work + " " + residual);
      assertEquals(
          0, swirl.last("budget_residual"), 1e-3 * swirl.last("viscous_dissipation"), flux);
    }
  }

  private static void profilesAndGradientFields() {
    Flows.CUBE
        .with("initial.density=1+x*(y+z)", "physics.gravity=[0,0,-1]", "diagnostics.profiles=true")
        .atStart(simulation -> checkProfiles(simulation.profiles()));
    Flows.DISK
        .with("initial.velocity=['-3*y','3*x']", "boundary.default={velocity=['-3*y','3*x']}")
        .with("diagnostics.vorticity=true", "diagnostics.q_criterion=true")
        .atStart(
            simulation -> {
              assertUniform(6, simulation.fields().get("vorticity").get(0));
              assertUniform(9, simulation.fields().get("q_criterion").get(0));
            });
    Flows.CUBE
        .with("initial.velocity=['y','2*z','3*x']", "boundary.default={velocity=['y','2*z','3*x']}")
        .with("diagnostics.vorticity=true")
        .atStart(
            simulation -> {
              List<NodalField> curl = simulation.fields().get("vorticity");
              assertUniform(-2, curl.get(0));
              assertUniform(-3, curl.get(1));
              assertUniform(-1, curl.get(2));
            });
  }

  private static void checkProfiles(Map<String, double[][]> profiles) {
    double[][] x = profiles.get("x");
    double[][] z = profiles.get("z");
    assertTrue(x.length >= 9 && z.length >= 9, "as fine as the nodes");
    for (int i = 0; i < x.length; i++) {
      assertEquals(x[i][0] / 2, profiles.get("current_height")[i][0], 1e-13);
      for (int k = 0; k < z.length; k++) {
        assertEquals(1 + x[i][0] * (0.5 + z[k][0]), profiles.get("density")[k][i], 1e-13);
      }
    }
  }

  private static void assertUniform(double expected, NodalField field) {
    for (int node = 0; node < field.space().localCount(); node++) {
      assertEquals(expected, field.values()[field.offset() + node], 1e-11);
    }
  }
}
