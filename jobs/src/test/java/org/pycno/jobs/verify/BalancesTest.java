package org.pycno.jobs.verify;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.pycno.jobs.verify.Setups.assertWithinPercent;
import static org.pycno.jobs.verify.Setups.checkAt;
import static org.pycno.jobs.verify.Setups.pitfall;
import static org.pycno.jobs.verify.Setups.square;

import java.util.Arrays;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pycno.io.results.IntegralTable;
import org.pycno.solver.Simulation;

/** Where a scalar goes: onto the bed, through the boundaries and into the sponge. */
class BalancesTest {
  @Test
  void anAbsorbingBedKeepsWhatItTakes() {
    checkAt(
        pitfall("deposit-held-bed"),
        Map.of(
            20.0,
            run -> {
              Map<String, Double> row = run.integrals();
              assertEquals(0.985, row.get("sand_deposited"), 1e-3);
              assertEquals(0, row.get("sand_left"), 1e-12);
              assertWithinPercent(1e-6, row.get("sand_deposited"), thickest(run));
            }));
  }

  private static double thickest(Simulation run) {
    return Arrays.stream(run.fields().get("sand_deposit").get(0).values()).max().orElseThrow();
  }

  @Test
  void nothingSettlesOnAnInletThatCarriesItUp() {
    checkAt(
        pitfall("deposit-on-inlet", "time.end=1"),
        Map.of(
            1.0,
            run -> {
              assertEquals(0, run.integrals().get("sand_deposited"), 1e-12);
              assertEquals(0, thickest(run), 1e-12);
              assertEquals(2, run.integrals().get("sand_total"), 1e-9);
            }));
  }

  @Test
  void anOutletInTheLidDrawsParticlesOff() {
    IntegralTable run = Runs.toEnd(pitfall("settling-lid-outlet", "time.end=1"));
    assertEquals(2, run.last("sand_total"), 1e-9);
    assertEquals(1, run.last("sand_max"), 1e-9);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "time.scheme=crank-nicolson",
        "time.scheme=bdf3; discretization={bounded=true, stabilization=true}; boundary.xmax=open",
        "time.scheme=rk4; mesh.split=none; discretization.bounded=true",
        "time.scheme=rk4; mesh.split=none; initial.density=1+0.2*x; boundary.xmin.velocity=['y-0.4',0.1]",
        "mesh={min=[0,0,0], max=[1,1,1], cells=[2,2,1]}; physics.gravity=[0,-1,0]; boundary.xmin.velocity=['y-0.4',0,0]"
      })
  void theTotalAndAllThatHasGoneAddUpToAConstant(String choice) {
    IntegralTable run =
        Runs.toEnd(
            square(
                "physics={gravity=[0,-1], kinematic_viscosity=0.02}; sponge.rate=x; time={end=0.2, step=0.04}; solver.tolerance=1e-12",
                "scalars.sand={initial='0.5+0.5*erf(9*(x-0.5))', diffusivity=0.02, settling_speed=0.2, excess_density=1}",
                "boundary.xmin={velocity=['y*(1+t)',0], values={sand='t'}}; boundary.xmax=outflow; boundary.ymin={velocity='no-slip', values={sand=0}}",
                choice));
    String[] gone = {"sand_deposited", "sand_left", "sand_absorbed"};
    assertTrue(Stream.of(gone).allMatch(column -> Math.abs(run.last(column)) > 1e-4));
    assertEquals(
        run.value("sand_total", 0),
        run.last("sand_total") + Stream.of(gone).mapToDouble(run::last).sum(),
        1e-10);
  }
}
