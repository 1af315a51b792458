package org.pycno.jobs.verify;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.pycno.jobs.verify.Setups.assertWithinPercent;
import static org.pycno.jobs.verify.Setups.checkAt;
import static org.pycno.jobs.verify.Setups.peak;
import static org.pycno.jobs.verify.Setups.square;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pycno.io.casefile.Case;
import org.pycno.io.results.IntegralTable;
import org.pycno.partition.InputException;
import org.pycno.partition.mesh.NodalField;
import org.pycno.solver.Simulation;

/** Scalars, settling, rotation and the sponge, against exact solutions and theorems. */
class ScalarsTest {
  private static final String TURBID =
      "physics.gravity=[0.2,-1]; scalars.sand={initial='0.5-0.5*tanh(4*(x-0.5))', diffusivity=0.002, excess_density=0.4, settling_speed=0.05}; "
          + "scalars.salt={initial='1-y', excess_density=0.1}; solver.tolerance=1e-14; time={end=0.3, step=0.04}";

  private static double[] plus(IntegralTable run, String first, String second) {
    return IntStream.range(0, run.rowCount())
        .mapToDouble(row -> run.value(first, row) + run.value(second, row))
        .toArray();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "time.scheme=crank-nicolson; initial.density=1+0.2*x; mesh.map=['x','y+0.2*(1-y)*sin(3*x)']",
        "time.scheme=bdf3; discretization={bounded=true, stabilization=0.5}",
        "time.scheme=rk4; mesh.split=none; discretization.bounded=true"
      })
  void suspendedPlusDepositedMassIsConstant(String choice) {
    IntegralTable run = Runs.toEnd(square(TURBID, choice));
    assertTrue(run.last("sand_deposited") > 0.005);
    assertEquals(0, Runs.drift(plus(run, "sand_total", "sand_deposited"), 1), 1e-13);
    assertEquals(0, Runs.drift(run, "salt_total"), 1e-13);
    if (choice.contains("bounded")) {
      assertTrue(LockExchanges.least(run, "sand_min") >= 0 && peak(run, "sand_max", 0) <= 1);
    }
  }

  @Test
  void totalEnergyIsKeptWithAWeightyScalar() {
    IntegralTable run =
        Runs.toEnd(
            square(
                TURBID,
                "scalars.sand={initial='tanh(4*(0.5-x))', excess_density=0.3}; physics.rotation=2"));
    assertTrue(run.last("kinetic_energy") > 1e-4);
    assertEquals(0, Runs.drift(plus(run, "kinetic_energy", "potential_energy"), 1), 1e-13);
  }

  /**
   * A cloud sinks at its settling speed while it spreads, and the map of the bed holds all of it.
   */
  @ParameterizedTest
  @ValueSource(strings = {"time.scheme=crank-nicolson", "time.scheme=rk4; mesh.split=none"})
  void aSettlingColumnMatchesItsExactSolution(String scheme) {
    Case column =
        square(
            "mesh.cells=[2,40]; mesh.max=[0.1,1]; physics.gravity=[0,-1]; time={end=2, step=0.01}; output.fields_at=[0.5]",
            "scalars.silt={initial='exp(-(y-0.6)^2/0.01)', diffusivity=0.001, settling_speed=0.6}; diagnostics.probes=[[0.03,0.33]]",
            scheme);
    double mass = 0.1 * Math.sqrt(0.01 * Math.PI);
    Consumer<Simulation> sinking =
        simulation ->
            assertWithinPercent(
                0.5,
                Math.sqrt(0.01 / 0.012) * Math.exp(-0.03 * 0.03 / 0.012),
                simulation.integrals().get("probe_1_silt"));
    Consumer<Simulation> settled =
        simulation -> {
          assertWithinPercent(0.01, mass, simulation.integrals().get("silt_deposited"));
          assertWithinPercent(0.5, mass / 0.1, simulation.profiles().get("silt_deposit")[0][1]);
          assertWithinPercent(
              0.5,
              mass / 0.1,
              Arrays.stream(simulation.fields().get("silt_deposit").get(0).values())
                  .max()
                  .orElseThrow());
        };
    checkAt(column, Map.of(0.5, sinking, 2.0, settled));
  }

  /**
   * Ekman (1905): under a geostrophic stream of 1, the layer is √(ν/Ω) thick and the stress at 45°.
   */
  @Test
  void anEkmanLayerMatchesItsExactSolution() {
    Case layer =
        square(
            "mesh={min=[0,0,0], max=[1,1,1], cells=[3,8,3], split='none', periodic=['x','z'], map=['x','y^1.5','z']}",
            "physics={kinematic_viscosity=0.01, rotation=[0,1,0], force=[0,0,-2]}; boundary.ymin=no-slip; initial.velocity=['1-exp(-10*y)*cos(10*y)',0,'-exp(-10*y)*sin(10*y)']",
            "time={end=1, step=0.1}; diagnostics={probes=[[0.5,0.1,0.5]], boundaries=['ymin'], wall_shear=true}");
    Consumer<Simulation> steady =
        simulation -> {
          Map<String, Double> row = simulation.integrals();
          assertWithinPercent(0.2, 1 - Math.cos(1) / Math.E, row.get("probe_1_velocity_x"));
          assertWithinPercent(0.2, -Math.sin(1) / Math.E, row.get("probe_1_velocity_z"));
          assertWithinPercent(0.05, 0.1, row.get("ymin_force_x"));
          assertWithinPercent(0.05, -0.1, row.get("ymin_force_z"));
          assertWithinPercent(
              1,
              0.1,
              Arrays.stream(simulation.fields().get("wall_shear").get(0).values())
                  .max()
                  .orElseThrow());
        };
    checkAt(layer, Map.of(1.0, steady));
  }

  @Test
  void aStreamInARotatingPlaneTurnsClockwiseAndItsAveragesFollow() {
    Case stream =
        square(
            "mesh.periodic=['x','y']; boundary={}; physics.rotation=0.5; initial.velocity=[1,0]; scalars.dye={initial=3}",
            "mesh.split=none; time={scheme='rk4', end='1+2*pi', step=0.05}; diagnostics.averages_from=1");
    List<Double> averaged = new ArrayList<>();
    Runs.watch(
        stream,
        simulation -> {
          assertEquals(
              -Math.sin(simulation.time()), simulation.integrals().get("momentum_y"), 1e-4);
          if (simulation.time() == 1 + 2 * Math.PI) {
            Map<String, List<NodalField>> fields = simulation.fields();
            ToDoubleBiFunction<String, Integer> first =
                (name, c) -> fields.get(name).get(c).values()[fields.get(name).get(c).offset()];
            assertEquals(0, first.applyAsDouble("mean_velocity", 0), 1e-4);
            assertEquals(0.5, first.applyAsDouble("covariance_velocity_y_velocity", 1), 1e-4);
            assertEquals(0, first.applyAsDouble("covariance_velocity_x_velocity", 1), 1e-4);
            assertEquals(3, first.applyAsDouble("mean_dye", 0), 1e-12);
            assertEquals(0, first.applyAsDouble("variance_dye", 0), 1e-20);
            averaged.add(simulation.time());
          }
        });
    assertEquals(List.of(1 + 2 * Math.PI), averaged, "when the averages were checked");
  }

  @Test
  void aSpongeHoldsAForcedStreamNearItsInitialSpeed() {
    IntegralTable run =
        Runs.toEnd(
            square(
                "mesh.periodic=['x']; initial={density=2, velocity=[1,0]}; physics.force=[6,0]; sponge.rate=3; time={end=1, step=0.01}"));
    assertWithinPercent(0.01, 2 * (2 - Math.exp(-3)), run.last("momentum_x"));
  }

  @Test
  void theBudgetCountsSettlingAndTheSponge() {
    IntegralTable run =
        Runs.toEnd(
            square(
                TURBID,
                "initial.density=1+0.2*x; sponge.rate=5*x^2; physics.kinematic_viscosity=0.01; diagnostics.budget=true"));
    assertTrue(
        Math.abs(run.last("settling_work")) > 1e-4 && Math.abs(run.last("sponge_work")) > 1e-5);
    assertEquals(0, run.last("budget_residual"), 0.02 * Math.abs(run.last("sponge_work")));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "scalars.Pressure={} | clashes",
        "scalars.velocity_x={} | clashes",
        "scalars={sand={}, sand_deposit={}} | sand_deposit",
        "scalars={salt={}, SALT={}} | clashes",
        "scalars={'a,b'={}} | must start with a letter",
        "scalars.initial=1 | [scalars.NAME]",
        "scalars.sand={settling_speed=1} | physics.gravity",
        "scalars.sand={difusivity=1} | diffusivity",
        "scalars.sand={diffusivity=-1} | not negative",
        "physics.rotation=[0,1] | one number in 2D",
        "sponge.rate=x-0.5 | not negative",
        "boundary.xmin={velocity='slip', values={sand=1}} | neither the density nor a scalar",
        "boundary.xmin={velocity='slip', values={density='y-0.5'}} | positive",
        "boundary.xmin={velocity='slip', pressure=1} | open",
        "diagnostics.boundaries=['floor'] | no boundary"
      })
  void eachMistakeIsRefusedWithItsCause(String mistake, String cause) {
    String message = assertThrows(InputException.class, () -> square(mistake)).getMessage();
    assertTrue(message.contains(cause), message);
  }
}
