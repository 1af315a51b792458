package org.pycno.jobs.verify;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.pycno.jobs.verify.Setups.peak;
import static org.pycno.jobs.verify.Setups.square;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pycno.io.results.IntegralTable;
import org.pycno.partition.InputException;
import org.pycno.partition.Launches;
import org.pycno.partition.OnRanks;

/** The method on quadrilaterals and hexahedra, and the explicit scheme that they allow. */
class BricksTest {
  private static final String BRICKS = "mesh.split=none";

  /** The decaying vortex of Taylor (1923) between slip walls, on a graded mesh. */
  private static final String VORTEX =
      "mesh={min=[0,0], max=['pi','pi'], cells=[6,6], split='none', map=['x+0.2*sin(x)','y']}; physics.kinematic_viscosity=0.5; "
          + "initial.velocity=['sin(x)*cos(y)','-cos(x)*sin(y)']; solver.tolerance=1e-12; "
          + "exact.velocity=['sin(x)*cos(y)*exp(-t)','-cos(x)*sin(y)*exp(-t)']; "
          + "exact.pressure=(cos(2*x)+cos(2*y))/4*exp(-2*t)";

  private static final String SWIRL =
      "mesh={min=[0,0,0], max=[1,1,1], cells=[3,2,3], split='none', periodic=['z'], map=['x','y^1.3','z']}; "
          + "boundary.ymin=no-slip; physics.kinematic_viscosity=0.002; solver.tolerance=1e-13; "
          + "initial.velocity=['sin(pi*x)*y*cos(2*pi*z)','x*y*(1-y)','y*sin(3*x)']";

  @ParameterizedTest
  @CsvSource({"2, 6, rk4", "3, 12, crank-nicolson", "4, 6, bdf3"})
  void errorsFallAtTheRateOfTheDegree(int degree, int cells, String scheme) {
    String choice =
        "discretization.degree.velocity="
            + degree
            + "; time={end=0.2, step=0.002, scheme='"
            + scheme
            + "'}";
    IntegralTable coarse =
        Runs.toEnd(square(VORTEX, choice, "mesh.cells=" + List.of(cells, cells)));
    IntegralTable fine =
        Runs.toEnd(square(VORTEX, choice, "mesh.cells=" + List.of(2 * cells, 2 * cells)));
    for (String column : List.of("error_velocity", "error_pressure")) {
      double rate = Math.log(coarse.last(column) / fine.last(column)) / Math.log(2);
      assertTrue(
          rate > degree - 0.35 + (column.endsWith("velocity") ? 1 : 0),
          column + " falls at the rate " + rate);
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "mesh.cells=[4,3]; physics.gravity=[0,-1]",
        "mesh={min=[0,0,0], max=[1,1,1], cells=[3,2,2]}; physics.gravity=[0,-1,0.3]"
      })
  void massSquaredDensityAndTotalEnergyAreKept(String box) {
    IntegralTable run =
        Runs.toEnd(
            square(
                box,
                BRICKS,
                "initial.density=1-0.3*tanh(3*(x-0.5)); time={end=0.5, step=0.1}; solver.tolerance=1e-14"));
    assertTrue(run.last("kinetic_energy") > 1e-3);
    assertEquals(0, Runs.drift(run, "mass"), 1e-13);
    assertEquals(0, Runs.drift(run, "squared_density"), 1e-13);
    assertEquals(
        run.value("potential_energy", 0),
        run.last("kinetic_energy") + run.last("potential_energy"),
        1e-13);
  }

  @Test
  void aPlaneFlowStaysPlaneInACube() {
    String lock =
        "initial.density=1-0.3*tanh(4*(x-0.5)); physics.kinematic_viscosity=0.003; boundary.ymin=no-slip; time={end=0.5, step=0.1}; solver.tolerance=1e-13";
    IntegralTable plane = Runs.toEnd(square(BRICKS, lock, "physics.gravity=[0,-1]"));
    IntegralTable cube =
        Runs.toEnd(
            square(
                "mesh={min=[0,0,0], max=[1,1,1], cells=[4,4,2]}",
                BRICKS,
                lock,
                "physics.gravity=[0,-1,0]; diagnostics.probes=[[0.4,0.3,0.2]]"));
    assertEquals(plane.last("kinetic_energy"), cube.last("kinetic_energy"), 1e-13);
    assertEquals(0, peak(cube, "probe_1_velocity_z", 0), 1e-13);
  }

  @Test
  void aDensityRatioOfAHundredNeedsNoStrongSolver() {
    IntegralTable run =
        Runs.toEnd(
            square(
                BRICKS,
                "mesh.cells=[8,8]; physics={gravity=[0,-1], kinematic_viscosity=0.002, diffusivity=0.002}",
                "initial.density=0.505-0.495*tanh(6*(x-0.5)); discretization.bounded=true; time={end=0.2, step=0.01}; solver={method='anderson', tolerance=1e-8}; diagnostics={budget=true, mixing=true, fronts=true}"));
    assertTrue(run.last("front_dense") > 0.52);
    assertEquals(0, Runs.drift(run, "mass"), 1e-7);
  }

  @Test
  void rungeKuttaIsOfOrderFourAndSolvesTheSameEquationsAsTheImplicitSchemes() {
    double[] energies =
        DoubleStream.of(0.004, 0.002, 0.001)
            .map(
                step ->
                    Runs.toEnd(square(SWIRL, "time={scheme='rk4', end=0.04, step=" + step + "}"))
                        .last("kinetic_energy"))
            .toArray();
    assertTrue(
        Math.abs((energies[0] - energies[1]) / (energies[1] - energies[2])) > 13,
        Arrays.toString(energies));
    assertEquals(
        energies[2],
        Runs.toEnd(square(SWIRL, "time={scheme='bdf4', end=0.04, step=0.001}"))
            .last("kinetic_energy"),
        1e-8);
  }

  /** A stream along the diagonal has the fastest waves everywhere at once. */
  @ParameterizedTest
  @CsvSource({"2, 0", "3, 0", "4, 0", "3, 0.05"})
  void rungeKuttaKeepsItsOwnStepStable(int degree, double viscosity) {
    IntegralTable run =
        Runs.toEnd(
            square(
                BRICKS,
                "mesh.periodic=['x','y']; boundary={}; initial.velocity=['1+1e-6*random()','1+1e-6*random()']",
                "discretization.degree.velocity=" + degree,
                "physics.kinematic_viscosity=" + viscosity,
                "time={scheme='rk4', end=1, step=1}"));
    assertTrue(run.last("divergence_l2") < 2 * run.value("divergence_l2", 0));
  }

  @Test
  @Launches
  void theProjectionGivesTheSameFlowOnFourRanks() {
    double alone = explicitEnergy();
    OnRanks.run(4, BricksTest.class, Double.toString(alone));
  }

  public static void main(String[] arguments) {
    OnRanks.asRank(() -> assertEquals(Double.parseDouble(arguments[0]), explicitEnergy(), 1e-14));
  }

  private static double explicitEnergy() {
    return Runs.toEnd(square(SWIRL, "time={scheme='rk4', end=0.008, step=0.004}"))
        .last("kinetic_energy");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "time.scheme=rk4 | mesh.split",
        "time.scheme=rk4; mesh.split=none; mesh.cells=[1001,1001] | but the longest",
        "mesh.split=none; mesh.map=['x','y+0.1*x*(1-y)'] | y alone"
      })
  void whatDoesNotGoTogetherIsRefusedByName(String choices, String cause) {
    String message = assertThrows(InputException.class, () -> square(choices)).getMessage();
    assertTrue(message.contains(cause), message);
  }
}
