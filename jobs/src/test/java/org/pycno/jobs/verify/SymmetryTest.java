package org.pycno.jobs.verify;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.pycno.jobs.verify.Setups.assertWithinPercent;
import static org.pycno.jobs.verify.Setups.square;

import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pycno.io.results.IntegralTable;

/** The same flow, described in another way, must come out the same, with everything switched on. */
class SymmetryTest {
  /** A lock in a tank of length 2L and depth L from (X, X), with times in T and densities in R. */
  private static final String LOCK =
      "parameters={L=1, T=1, R=1, X=0}; mesh={min=['X','X'], max=['X+2*L','X+L'], cells=[8,4]}; "
          + "physics={gravity=[0,'-3*L/T^2'], kinematic_viscosity='0.004*L^2/T', diffusivity='0.001*L^2/T'}; "
          + "initial.density=R*(0.85-0.15*erf(6*((x-X)/L-0.9))); boundary.ymin=no-slip; time.end=0.8*T; "
          + "discretization={bounded=true, stabilization=0.2}; diagnostics={fronts=true, budget=true, mixing=true}";

  private static IntegralTable plain;

  @BeforeAll
  static void runThePlainLock() {
    plain = Runs.toEnd(square(LOCK));
  }

  private static void assertSame(IntegralTable other, double energyUnit, double percent) {
    assertEquals(plain.rowCount(), other.rowCount());
    for (String column :
        List.of(
            "kinetic_energy", "viscous_dissipation", "artificial_dissipation", "limiter_work")) {
      assertWithinPercent(percent, plain.last(column), other.last(column) / energyUnit);
    }
    assertWithinPercent(
        percent, plain.last("front_dense_froude"), other.last("front_dense_froude"));
  }

  @ParameterizedTest
  @CsvSource({"1e-3, 1, 1000", "500, 3600, 1e-3", "1, 1e-4, 1"})
  void inOtherUnits(double length, double time, double density) {
    IntegralTable scaled =
        Runs.toEnd(
            square(LOCK, "parameters={X=0, L=" + length + ", T=" + time + ", R=" + density + "}"));
    assertSame(scaled, density * Math.pow(length, 4) / (time * time), 1e-4);
  }

  @Test
  void farFromTheOrigin() {
    IntegralTable moved = Runs.toEnd(square(LOCK, "parameters.X=500000"));
    assertSame(moved, 1, 1e-2);
    assertEquals(plain.last("front_dense"), moved.last("front_dense") - 500000, 1e-7);
  }

  /** Half a turn maps the mesh onto itself, and puts the lock at the other end. */
  @Test
  void turnedOver() {
    IntegralTable turned =
        Runs.toEnd(
            square(
                LOCK,
                "physics.gravity=[0,3]; boundary={ymax='no-slip', default='slip'}",
                "initial.density=R*(0.85-0.15*erf(6*(1.1-x)))"));
    assertSame(turned, 1, 1e-4);
    assertEquals(2 - plain.last("front_dense"), turned.last("front_dense"), 1e-8);
    assertEquals(2 - plain.last("front_light"), turned.last("front_light"), 1e-8);
  }

  @Test
  void withTheAxesRelabelled() {
    IntegralTable swapped =
        Runs.toEnd(
            square(
                LOCK,
                "mesh={min=[0,0], max=[1,2], cells=[4,8]}; physics.gravity=[-3,0]",
                "boundary={xmin='no-slip', default='slip'}; initial.density=R*(0.85-0.15*erf(6*(y-X-0.9)))",
                "diagnostics.fronts={direction='y'}"));
    assertSame(swapped, 1, 1e-4);
    assertEquals(plain.last("front_dense"), swapped.last("front_dense"), 1e-8);
  }

  @Test
  void aViscousDiskSpinsUpToRigidRotation() {
    IntegralTable run =
        Runs.toEnd(
            square(
                "mesh={disk={rings=3}}; physics.kinematic_viscosity=0.5; boundary={wall={velocity=['-y','x']}}",
                "time={end=4, cfl=2, scheme='bdf2'}; diagnostics.probes=[[0.5,0]]"));
    assertWithinPercent(1e-3, 0.5, run.last("probe_1_velocity_y"));
  }

  @Test
  void aRigidRotationGoesOnInsideASlipWall() {
    IntegralTable run =
        Runs.toEnd(
            square(
                "mesh={disk={rings=6}}; physics={gravity=[0,-9.81], kinematic_viscosity=1e-3}; initial.velocity=['-y','x']",
                "time={end=1, cfl=0.5}; diagnostics.probes=[[0.5,0]]"));
    assertWithinPercent(1, 0.5, run.last("probe_1_velocity_y"));
    assertWithinPercent(0.5, run.value("kinetic_energy", 0), run.last("kinetic_energy"));
  }

  @Test
  void aPeriodicBoxFallsFreelyWhateverItsDensity() {
    IntegralTable run =
        Runs.toEnd(
            square(
                "mesh.periodic=['x','y']; mesh.cells=[8,8]; boundary={}; physics.gravity=[0.3,-0.4]",
                "initial.density=2+0.5*sin(2*pi*x)*sin(2*pi*y); time.end=0.5"));
    assertWithinPercent(0.01, 0.5 * 2 * 0.25 * 0.25, run.last("kinetic_energy"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"kinematic_viscosity=0.5", "dynamic_viscosity=400"})
  void aForceDrivesPoiseuilleFlow(String viscosity) {
    IntegralTable run =
        Runs.toEnd(
            square(
                "mesh.periodic=['x']; initial.density=800; boundary.default=no-slip; physics.force=[32,0]",
                "physics." + viscosity,
                "time.end=5; time.scheme=bdf2; diagnostics.probes=[[0.3,0.5]]"));
    assertWithinPercent(1e-3, 32.0 / (8 * 400), run.last("probe_1_velocity_x"));
  }
}
