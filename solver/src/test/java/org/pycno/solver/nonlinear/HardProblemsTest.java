package org.pycno.solver.nonlinear;

import static java.lang.Math.PI;
import static java.lang.Math.cos;
import static java.lang.Math.sin;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.pycno.partition.Launches;
import org.pycno.partition.OnRanks;
import org.pycno.partition.Slow;
import org.pycno.partition.mesh.Box;
import org.pycno.partition.mesh.MeshSource;
import org.pycno.partition.mesh.TestMeshes;
import org.pycno.solver.Setup;
import org.pycno.solver.model.Formulation;
import org.pycno.solver.model.Scheme;
import org.pycno.solver.model.SolverMethod;
import org.pycno.solver.model.SpaceTimeFunction;
import org.pycno.solver.model.TimeStepping;
import org.pycno.solver.state.SolverException;

/** Far from the small steps that the cheap preconditioner is made for, theorems still hold. */
@Slow
class HardProblemsTest {
  private static Box unitSquare(int cells) {
    return new Box(
        new double[] {0, 0}, new double[] {1, 1}, new int[] {cells, cells}, false, new boolean[2]);
  }

  /** The Taylor–Green cell, whose greatest speed is 1, with a heavy spot off its centre. */
  private static Setup cell(
      MeshSource mesh, double densityRatio, double step, SolverMethod method) {
    Setup setup = new Setup(mesh);
    setup.density =
        (x, y, z, t, site) ->
            1
                + (densityRatio - 1)
                    * Math.exp(-12 * (Math.pow(x - 0.45, 2) + Math.pow(y - 0.55, 2)));
    setup.velocity =
        List.of(
            (x, y, z, t, site) -> sin(PI * x) * cos(PI * y),
            (x, y, z, t, site) -> -cos(PI * x) * sin(PI * y));
    setup.time = TimeStepping.fixed(Scheme.CRANK_NICOLSON, 3 * step, step);
    setup.method = method;
    return setup;
  }

  private static void assertConserves(Setup setup) {
    List<Map<String, Double>> rows = setup.run();
    for (String column : List.of("mass", "squared_density", "kinetic_energy")) {
      assertEquals(
          1, rows.get(rows.size() - 1).get(column) / rows.get(0).get(column), 1e-11, column);
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"AUTO", "STOKES"})
  void convergesAtACflNumberOfFive(SolverMethod method) {
    assertConserves(cell(unitSquare(12), 1.5, 5.0 / (12 * 3), method));
  }

  @ParameterizedTest
  @EnumSource(names = {"AUTO", "STOKES"})
  void convergesAtADensityRatioOfAHundred(SolverMethod method) {
    assertConserves(cell(unitSquare(12), 100, 0.3 / (12 * 3), method));
  }

  @ParameterizedTest
  @EnumSource(names = {"AUTO", "STOKES"})
  void convergesOnAGradedMesh(SolverMethod method) {
    // The cells at one corner are 140 times smaller than those opposite.
    MeshSource graded =
        TestMeshes.shuffled(
            unitSquare(12),
            "",
            1,
            x ->
                new double[] {
                  Math.expm1(5.4 * x[0]) / Math.expm1(5.4), Math.expm1(5.4 * x[1]) / Math.expm1(5.4)
                });
    assertConserves(cell(graded, 1.5, 0.01, method));
  }

  @ParameterizedTest
  @EnumSource(names = {"AUTO", "STOKES"})
  void convergesAtAViscousNumberOfAHundred(SolverMethod method) {
    double step = 0.002;
    Setup setup = cell(unitSquare(12), 1, step, method);
    setup.viscosity = 100 / (step * 12 * 12);
    setup.diffusivity = setup.viscosity;
    // The cell is an eigenfunction of viscosity, so each step multiplies it by a known factor.
    double half = PI * PI * setup.viscosity * step;
    Map<String, Double> last = setup.last();
    assertEquals(Math.pow((1 - half) / (1 + half), 6) / 4, last.get("kinetic_energy"), 1e-5);
  }

  @Test
  @Launches
  void allMethodsAgreeOnSeveralRanks() {
    OnRanks.run(3, HardProblemsTest.class);
  }

  public static void main(String[] arguments) {
    OnRanks.asRank(
        () -> {
          double moment = cell(unitSquare(4), 2, 0.01, SolverMethod.AUTO).last().get("momentum_x");
          for (SolverMethod method : SolverMethod.values()) {
            assertEquals(
                moment,
                cell(unitSquare(4), 2, 0.01, method).last().get("momentum_x"),
                1e-11,
                method.name());
            // Two cells leave the third rank with none.
            assertConserves(cell(unitSquare(1), 2, 0.01, method));
          }
        });
  }

  @Test
  void aFailedStepIsRetriedOnlyUnderStepControl() {
    Setup setup = cell(unitSquare(6), 1.5, 0.4, SolverMethod.ANDERSON);
    setup.time = TimeStepping.fixed(Scheme.CRANK_NICOLSON, 0.4, 0.4);
    assertThrows(SolverException.class, setup::run);
    setup.time = new TimeStepping(Scheme.CRANK_NICOLSON, 0.4, 0.4, 100, 1, 0.8, 1.2);
    assertTrue(setup.run().get(1).get("dt") <= 0.2);
  }

  @Test
  void aRunWhoseDensityTurnsNegativeEndsAndSaysSo() {
    Setup setup = new Setup(unitSquare(3));
    setup.density = (x, y, z, t, site) -> 0.55 - 0.45 * Math.tanh(6 * (x - 0.5));
    setup.gravity = List.of(0.0, -1.0);
    setup.tolerance = 1e-7;
    setup.time = new TimeStepping(Scheme.CRANK_NICOLSON, 100, 0.02, 0.35, 0.05, 0.8, 1.2);
    String message = assertThrows(SolverException.class, setup::run).getMessage();
    assertTrue(message.contains("the density has fallen to -"), message);
    double lastStep = Double.parseDouble(message.replaceAll(".*dt = (\\S+).*", "$1"));
    assertTrue(lastStep >= 1e-10 * setup.time.end(), message);
  }

  @Test
  void aForceThatIsNotANumberIsNamed() {
    Setup setup = cell(unitSquare(3), 1.5, 0.01, SolverMethod.AUTO);
    setup.force = List.of((x, y, z, t, site) -> Math.sqrt(0.01 - t), SpaceTimeFunction.constant(0));
    String message = assertThrows(SolverException.class, setup::run).getMessage();
    assertTrue(message.contains("step 2") && message.contains("NaN"), message);
  }

  @ParameterizedTest
  @EnumSource(value = Scheme.class, names = "RK4", mode = EnumSource.Mode.EXCLUDE)
  void aFluidAtRestUnderGravityStaysSo(Scheme scheme) {
    Setup setup = new Setup(unitSquare(5));
    setup.density = (x, y, z, t, site) -> 1025 - 25 * y;
    setup.gravity = List.of(0.0, -9.81);
    setup.time = TimeStepping.fixed(scheme, 0.3, 0.02);
    assertEquals(0, setup.last().get("kinetic_energy"), 1e-22);
  }

  /** The manual's advice. With α_ρ ≠ 0, round-off grows by a factor of e in about 2/N. */
  @Test
  void aStratificationStaysAtRestForTenPeriodsWithoutAlphaRho() {
    Setup setup = new Setup(unitSquare(5));
    setup.formulation = Formulation.LSI_EMAC;
    setup.density = (x, y, z, t, site) -> 1050 - 100 * y;
    setup.gravity = List.of(0.0, -10.0);
    setup.time = TimeStepping.fixed(Scheme.CRANK_NICOLSON, 63, 0.5);
    assertEquals(0, setup.last().get("kinetic_energy"), 1e-18);
  }
}
