package org.pycno.jobs.diagnostics;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import org.pycno.io.results.IntegralTable;

/** What stabilisation must keep, and what it must change. */
final class StabilizedFlows {
  static final Flows SWIRL =
      Flows.SQUARE.with(
          "mesh.periodic=['x','y']",
          "initial.project=true",
          "initial.density=2+tanh(2*sin(2*pi*y))*(1+cos(2*pi*x))/2",
          "initial.velocity=['1+sin(2*pi*y)','0.5+cos(2*pi*x)']");

  /**
   * A step in density, carried along. In this form the velocity stays uniform whatever the density.
   */
  static final Flows STEP =
      Flows.CHANNEL.with(
          "discretization.form=velocity",
          "mesh.cells=[16,2]",
          "mesh.max=[1,0.125]",
          "initial.density=2+tanh(50*sin(2*pi*x))",
          "initial.velocity=[1,0]",
          "time.step=0.005",
          "time.end=0.1");

  static final String ON = "discretization.stabilization=true";

  private StabilizedFlows() {}

  static void check() {
    massAndMomentumStayAndEnergyFalls();
    itVanishesWithTheResidual();
    itDampsOvershootsWhateverTheDensitysLevel();
    itActsInCornersWhereTheFluidIsStill();
  }

  private static void massAndMomentumStayAndEnergyFalls() {
    IntegralTable swirl = SWIRL.with(ON, "discretization.conserve=momentum").run();
    for (String kept : List.of("mass", "momentum_x", "momentum_y")) {
      assertEquals(swirl.value(kept, 0), swirl.last(kept), 1e-11, kept);
    }
    double[] energy = swirl.column("kinetic_energy");
    for (int row = 1; row < energy.length; row++) {
      assertTrue(energy[row] < energy[row - 1]);
    }
    IntegralTable mixed = SWIRL.with(ON, "discretization.form=mixed").run();
    double lost = mixed.value("kinetic_energy", 0) - mixed.last("kinetic_energy");
    assertEquals(lost, mixed.last("artificial_dissipation"), 0.01 * lost);
  }

  private static void itVanishesWithTheResidual() {
    // With α_P = 0 the spaces hold this steady flow exactly.
    IntegralTable shear =
        Flows.CHANNEL
            .with(
                ON,
                "initial.velocity=['y^2',0]",
                "initial.density=1+y^2",
                "discretization.formulation=lsi-ec")
            .run();
    assertEquals(0, shear.last("artificial_dissipation"), 1e-9);
  }

  private static void itDampsOvershootsWhateverTheDensitysLevel() {
    IntegralTable plain = STEP.run();
    IntegralTable damped = STEP.with(ON).run();
    assertTrue(plain.last("density_max") > 3.2, "the test needs an overshoot to damp");
    assertTrue(damped.last("density_max") < 3.1, "overshoot " + damped.last("density_max"));
    IntegralTable shifted = STEP.with(ON, "initial.density=12+tanh(50*sin(2*pi*x))").run();
    assertEquals(damped.last("density_max") + 10, shifted.last("density_max"), 1e-9);
    assertEquals(damped.last("front_light"), shifted.last("front_light"), 1e-8);
  }

  /** A Taylor–Green cell presses a front, too weak to act on it, into two corners. */
  private static void itActsInCornersWhereTheFluidIsStill() {
    IntegralTable cell =
        Flows.SQUARE
            .with(ON, "initial.density=2+0.001*tanh(8*(x-0.5))", "initial.project=true")
            .with("initial.velocity=['sin(pi*x)*cos(pi*y)','-cos(pi*x)*sin(pi*y)']")
            .with("time.step=0.025", "time.end=0.65", "solver.tolerance=1e-8")
            .run();
    double least = Arrays.stream(cell.column("density_min")).min().orElseThrow();
    double most = Arrays.stream(cell.column("density_max")).max().orElseThrow();
    double onePercent = 0.002 / 100;
    assertEquals(cell.value("density_min", 0), least, onePercent);
    assertEquals(cell.value("density_max", 0), most, onePercent);
  }
}
