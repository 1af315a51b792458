package org.pycno.jobs.diagnostics;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.jhdf.HdfFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pycno.io.results.IntegralTable;
import org.pycno.io.results.Results;
import org.pycno.jobs.run.Run;
import org.pycno.jobs.run.RunOptions;
import org.pycno.jobs.run.RunOptions.Start;
import org.pycno.partition.Launches;
import org.pycno.partition.OnRanks;
import org.pycno.partition.mpi.Communicator;

/** One rank and then three check exact values, and leave runs to be compared. */
@Launches
class DiagnosticsTest {
  private static final List<String> SCHEMES = List.of("crank-nicolson", "bdf3");

  private static final Flows LOCK =
      Flows.SQUARE.with(
          "initial.density=1.5-tanh(12*(x-0.52+0.1*y))/2",
          "physics.gravity=[0,-30]",
          "physics.kinematic_viscosity=0.002",
          "physics.diffusivity=0.002",
          "physics.force=['y',0]",
          StabilizedFlows.ON,
          "diagnostics.probes=[[0.5,0.5],[0.31,0.9]]",
          "diagnostics.profiles=true",
          "time.end=0.08");

  private static final String HALF_WAY = "time.end=0.04";

  @TempDir static Path folder;

  public static void main(String[] arguments) {
    OnRanks.asRank(() -> checkAndRun(Path.of(arguments[0])));
  }

  /** One rank runs whole, and starts the runs that three ranks then finish. */
  private static void checkAndRun(Path parent) {
    ExactValues.check();
    StabilizedFlows.check();
    boolean first = Communicator.world().size() == 1;
    for (String scheme : SCHEMES) {
      Flows lock = LOCK.with("time.scheme=" + scheme);
      if (first) {
        run(lock, parent.resolve("whole-" + scheme));
      }
      run(first ? lock.with(HALF_WAY) : lock, parent.resolve("resumed-" + scheme));
    }
    Flows without = LOCK.with(HALF_WAY, "diagnostics.budget=false", "diagnostics.fronts=false");
    run(first ? without : LOCK.with("diagnostics.mixing=false"), parent.resolve("switched"));
    if (!first) {
      run(StabilizedFlows.STEP, parent.resolve("overshoot"));
      run(
          StabilizedFlows.STEP.with("initial.density=1.11+tanh(50*sin(2*pi*x))", "time.end=0.01"),
          parent.resolve("zero"));
    }
  }

  private static void run(Flows flow, Path output) {
    Run.execute(flow.load(), RunOptions.silent(output, Start.RESUME));
  }

  @BeforeAll
  static void checkExactValuesOnOneRankAndOnThree() {
    checkAndRun(folder);
    OnRanks.run(3, DiagnosticsTest.class, folder.toString());
  }

  private static IntegralTable integrals(String name) {
    return Results.of(folder.resolve(name)).integrals();
  }

  @Test
  void aRunResumedOnOtherRanksHasTheSameColumns() {
    for (String scheme : SCHEMES) {
      IntegralTable whole = integrals("whole-" + scheme);
      IntegralTable resumed = integrals("resumed-" + scheme);
      assertEquals(whole.columns(), resumed.columns());
      assertEquals(whole.rowCount(), resumed.rowCount());
      assertTrue(whole.last("artificial_dissipation") > 1e-6);
      for (String column : whole.columns()) {
        for (int row = 0; row < whole.rowCount() && !column.equals("iterations"); row++) {
          assertEquals(
              whole.value(column, row), resumed.value(column, row), 1e-8, scheme + " " + column);
        }
      }
    }
  }

  @Test
  void diagnosticsSwitchedOnAtAResumptionCountFromThere() {
    IntegralTable whole = integrals("whole-crank-nicolson");
    IntegralTable switched = integrals("switched");
    assertTrue(Double.isNaN(switched.value("force_work", 4)));
    assertTrue(Double.isNaN(switched.last("background_potential_energy")));
    for (String term : List.of("viscous_dissipation", "force_work", "budget_residual")) {
      assertEquals(whole.last(term) - whole.value(term, 4), switched.last(term), 1e-10, term);
    }
    assertEquals(whole.value("front_dense_speed", 5), switched.value("front_dense_speed", 5), 1e-8);
  }

  @Test
  void snapshotsHoldTheProfiles() {
    Results results = Results.of(folder.resolve("resumed-bdf3"));
    try (HdfFile file = new HdfFile(results.folder().snapshot(results.snapshots().size() - 1))) {
      double[] x = (double[]) file.getDatasetByPath("profiles/x").getData();
      double[] y = (double[]) file.getDatasetByPath("profiles/y").getData();
      double[] height = (double[]) file.getDatasetByPath("profiles/current_height").getData();
      double[][] density = (double[][]) file.getDatasetByPath("profiles/density").getData();
      assertEquals(y.length, density.length);
      assertEquals(x.length, density[0].length);
      assertEquals(1, height[0], 0.01);
      assertEquals(0, height[x.length - 1], 0.01);
      assertTrue(density[0][x.length / 2] > density[y.length - 1][x.length / 2]);
    }
  }

  @Test
  void theLogSuggestsTheLimiterOnceAndOnlyWhenDensityStrays() throws IOException {
    String overshoot = Files.readString(folder.resolve("overshoot/run.log"));
    assertEquals(1, overshoot.lines().filter(line -> line.contains("its initial range")).count());
    assertTrue(overshoot.contains("set discretization.bounded = true"), overshoot);
    assertTrue(Files.readString(folder.resolve("zero/run.log")).contains("close to zero"));
    assertFalse(Files.readString(folder.resolve("whole-bdf3/run.log")).contains("under-resolved"));
  }
}
