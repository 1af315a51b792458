package org.pycno.jobs.verify;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.pycno.jobs.verify.Setups.assertWarns;
import static org.pycno.jobs.verify.Setups.assertWithinPercent;
import static org.pycno.jobs.verify.Setups.pitfall;
import static org.pycno.jobs.verify.Setups.square;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pycno.io.casefile.Case;
import org.pycno.io.results.IntegralTable;
import org.pycno.partition.Launches;
import org.pycno.partition.OnRanks;
import org.pycno.partition.Slow;
import org.pycno.solver.advice.Pitfalls;
import org.pycno.solver.state.SolverException;

/** The limiter, on locks far too sharp for their meshes, and what happens without it. */
@Slow
class BoundedTest {
  private static final String LOCK =
      "mesh={min=[0,0], max=[2,1], cells=[8,4]}; physics.gravity=[0,-3]; initial.density=0.85-0.15*erf(30*(x-0.93)); "
          + "time={end=1, step=0.05}; solver.tolerance=1e-13; diagnostics.budget=true";
  private static final String SOLID =
      "mesh={min=[0,0,0], max=[2,1,0.5], cells=[6,3,2]}; physics.gravity=[0,-3,0]; time.end=0.4";
  private static final String ON = "discretization.bounded=true";

  @ParameterizedTest
  @ValueSource(
      strings = {
        "time.end=1",
        SOLID,
        "time.scheme=bdf3",
        "discretization.degree={density=3, velocity=4}",
        "discretization.degree.density=1"
      })
  void theDensityKeepsItsBoundsAndItsMass(String variant) {
    IntegralTable run = Runs.toEnd(square(LOCK, ON, variant));
    assertEquals(0, LockExchanges.overshoot(run), 1e-12);
    assertEquals(0, Runs.drift(run, "mass"), 1e-13);
    assertTrue(Math.abs(run.last("limiter_work")) > 1e-6);
  }

  /** In an inviscid flow nothing else changes the energy. */
  @Test
  void theBudgetShowsWhatTheLimiterDid() {
    assertTrue(LockExchanges.overshoot(Runs.toEnd(square(LOCK))) > 20);
    assertEquals(0, Runs.toEnd(square(LOCK, ON)).last("budget_residual"), 1e-12);
  }

  @Test
  @Launches
  void theResultIsTheSameOnThreeRanks() {
    IntegralTable alone = Runs.toEnd(square(LOCK, ON));
    OnRanks.run(
        3, BoundedTest.class, "" + alone.last("squared_density"), "" + alone.last("limiter_work"));
  }

  public static void main(String[] expected) {
    OnRanks.asRank(
        () -> {
          IntegralTable run = Runs.toEnd(square(LOCK, ON));
          assertEquals(Double.parseDouble(expected[0]), run.last("squared_density"), 1e-11);
          assertEquals(Double.parseDouble(expected[1]), run.last("limiter_work"), 1e-11);
        });
  }

  /** A smooth hump rides far behind a sharp step, and must not notice what is done to that. */
  @Test
  void massIsMovedOnlyLocally() {
    String channel =
        "mesh={min=[0,0], max=[16,0.5], cells=[64,2], periodic=['x']}; initial.velocity=[1,0]; time={end=0.3, step=0.03}; "
            + "initial.density=1+0.5*(erf(30*(x-2))-erf(30*(x-4)))+0.1*(erf(x-8)-erf(x-14)); "
            + "diagnostics.probes=[[11,0.2]]; solver.tolerance=1e-12; discretization.form=velocity";
    IntegralTable free = Runs.toEnd(square(channel));
    assertTrue(LockExchanges.overshoot(free) > 5);
    assertEquals(
        free.last("probe_1_density"),
        Runs.toEnd(square(channel, ON)).last("probe_1_density"),
        1e-10);
  }

  @Test
  void aSmoothFieldThatTouchesItsBoundsKeepsItsOrder() {
    Convergence errors = new Convergence();
    for (int cells : List.of(16, 32)) {
      String channel =
          "mesh={min=[0,0], max=[1,'2/n'], cells=['n',2], periodic=['x']}; initial={velocity=[1,0], density='2+cos(2*pi*x)'}; "
              + "physics.diffusivity=1e-3; exact.density=2+cos(2*pi*(x-t))*exp(-4e-3*pi^2*t); physics.viscous_flux=guermond-popov; "
              + "time={end=0.25, step='0.1/n', scheme='bdf3'}";
      errors.add(
          cells,
          Runs.toEnd(square(channel, ON, "parameters.n=" + cells)).last("error_density")
              * Math.sqrt(cells));
    }
    assertTrue(errors.rate() > 2.7, "rate " + errors.rate());
  }

  @Test
  @Slow
  void aNegativeDensityEndsTheRunAndTheLimiterPreventsIt() {
    String steep =
        "initial.density=0.505-0.495*erf(8*(x-0.93)); time={end=1, cfl=0.3}; solver.tolerance=1e-7; physics.kinematic_viscosity=0.003";
    String message =
        assertThrows(SolverException.class, () -> Runs.toEnd(square(LOCK, steep))).getMessage();
    assertTrue(
        message.contains("negative between its nodes") && message.contains("bounded = true"),
        message);
    assertEquals(0, LockExchanges.overshoot(Runs.toEnd(square(LOCK, steep, ON))), 1e-12);
  }

  @Test
  void anInflowWithoutADensityIsNamedAsTheCause() {
    Case inflow =
        pitfall(
            "inflow-density",
            Formulations.choose("lsi-emac"),
            "mesh.cells=[12,3]",
            "initial.density=1+0.9*exp(-4*x^2)",
            "physics.gravity=[0,-1]");
    assertWarns(inflow, "xmin", "no density");
    assertEquals(1, inflow.warnings().size());
    assertTrue(
        new Pitfalls(inflow.mesh(), inflow.problem())
            .strayDensityAdvice()
            .contains("enters through xmin"));
    assertEquals(
        List.of(), square("initial.density=2-x; boundary.ymax={velocity=[1,0]}").warnings());
  }

  /** On cells 300 times as long as deep, the front runs nearly as it does on squares. */
  @Test
  void stabilizationDoesNotStallAFrontOnFlatCells() {
    String lock =
        "mesh={min=['-A',0], max=['A',1], cells=[12,6]}; physics.gravity=[0,-50]; initial.density=0.99-0.01*erf(4*x/A); "
            + "discretization.stabilization=0.3; diagnostics.fronts=true; time={end='A', step='A/25'}; solver.tolerance=1e-6";
    double onSquares = Runs.toEnd(square(lock, "parameters.A=1")).last("front_dense");
    assertWithinPercent(
        25, onSquares, Runs.toEnd(square(lock, "parameters.A=300")).last("front_dense") / 300);
  }
}
