package org.pycno.jobs.verify;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pycno.io.results.IntegralTable;
import org.pycno.jobs.verify.TemporalOrder.Method;
import org.pycno.partition.Slow;

@Slow
class RatesTest {
  @TempDir Path folder;

  /** Viscosity and diffusivity vary in space, and the force and the walls' velocity in time. */
  @ParameterizedTest
  @CsvSource({
    "crank-nicolson, 2, momentum, kinematic",
    "crank-nicolson, 2, velocity, dynamic",
    "bdf2, 2, momentum, kinematic",
    "bdf2, 2, mixed, dynamic",
    "bdf3, 3, mixed, kinematic",
    "bdf3, 3, velocity, kinematic",
    "bdf4, 4, momentum, dynamic",
    "bdf4, 4, mixed, kinematic",
    "bdf4, 4, velocity, kinematic"
  })
  void shearFlowConvergesToItsExactSolution(String scheme, int order, String form, String kind) {
    Convergence density = new Convergence();
    Convergence velocity = new Convergence();
    for (int steps : List.of(20, 40)) {
      List<String> overrides =
          new ArrayList<>(
              List.of(
                  "time.scheme=" + scheme,
                  "time.step=" + 0.5 / steps,
                  "discretization.form=" + form));
      if (kind.equals("dynamic")) {
        overrides.addAll(
            List.of(
                "parameters.k=0",
                "physics.kinematic_viscosity=",
                "physics.dynamic_viscosity='(2 + y)/10'"));
      }
      IntegralTable run = Runs.toEnd(Runs.load("shear", overrides.toArray(String[]::new)));
      density.add(steps, run.last("error_density"));
      velocity.add(steps, run.last("error_velocity"));
    }
    assertTrue(density.rate() > order - 0.25, "density: " + density.rate());
    assertTrue(velocity.rate() > order - 0.25, "velocity: " + velocity.rate());
  }

  @Test
  void manufacturedSolutionConvergesInSpace() throws IOException {
    // The solution is the same at any viscosity, and at this one coarse meshes show the full rates.
    List<String> viscous = List.of("physics.dynamic_viscosity=1", "time.end=0.25");
    assertPasses(new Manufactured(List.of("si-medmac"), viscous).onRings(), List.of(4, 8));
  }

  /** Gravity, and a force that cancels it for the exact density, bring in the total-energy term. */
  @Test
  void theDefaultAndTheLimiterKeepTheRatesUnderGravity() throws IOException {
    String rho = "(2 + x*cos(sin(t)) + y*sin(sin(t)))";
    String force =
        "['"
            + rho
            + "*(y*sin(t) - x*cos(t)^2) + cos(x)*sin(y)*sin(t)', '"
            + rho
            + "*(1 - x*sin(t) - y*cos(t)^2) + sin(x)*cos(y)*sin(t)']";
    List<String> heavy =
        List.of(
            "physics={dynamic_viscosity=1, gravity=[0,-1], force=" + force + "}",
            "time.end=0.25",
            "time.step='0.1/(3*rings)'",
            "time.scheme=bdf4",
            "discretization.bounded=true");
    assertPasses(new Manufactured(List.of("te-medmac"), heavy).onRings(), List.of(4, 8));
  }

  @Test
  void varyingStepsKeepTheOrder() throws IOException {
    Method both = new Method("both", 2, List.of("discretization.conserve=both"));
    assertPasses(new TemporalOrder(List.of(both)), List.of(16, 32, 64));
    assertPasses(new TemporalOrder(List.of(Method.bdf(4, "momentum"))), List.of(32, 64, 128));
  }

  private void assertPasses(Study study, List<Integer> sizes) throws IOException {
    Findings findings = new Findings(folder, line -> {});
    study.run(sizes, findings);
    assertEquals(List.of(), findings.misses());
  }
}
