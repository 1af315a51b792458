package org.pycno.jobs.verify;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.pycno.jobs.verify.Setups.assertWithinPercent;
import static org.pycno.jobs.verify.Setups.peak;
import static org.pycno.jobs.verify.Setups.square;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pycno.io.casefile.Case;
import org.pycno.partition.InputException;
import org.pycno.partition.mpi.Communicator;
import org.pycno.solver.Simulation;

/** Graded boxes and topography, through {@code mesh.map}. */
class MappedBoxTest {
  private static final String LOCK =
      "physics={gravity=[0,-1], kinematic_viscosity=1e-3, diffusivity=1e-3}; boundary.default=no-slip; "
          + "initial.density=0.85-0.15*erf(6*(x-1)); mesh.max=[2,1]; mesh.cells=[12,8]; solver.tolerance=1e-7";

  private static final String GRADED = "mesh.map=['x', 'y - sin(2*pi*y)/(2*pi)']";

  @Test
  void theVolumeIsThatUnderTheStraightEdges() {
    // The floor rises linearly to a half, which leaves three quarters of the square.
    Case wedge = square("mesh.map=['x', 'y + x*(1-y)/2']; time={end=0.1, step=0.1}");
    assertEquals(0.75, wedge.mesh().volume(), 1e-15);
    assertEquals(0.75, Runs.toEnd(wedge).last("mass"), 1e-14);
    assertTrue(wedge.mesh().contains(new double[] {0.1, 0.1}));
    assertFalse(wedge.mesh().contains(new double[] {0.9, 0.4}));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "mesh.map=['x', 'y - sin(2*pi*y)'] | folds",
        "mesh.map=['x', '0'] | flattens",
        "mesh.map=['x', 'log(y)'] | finite",
        "mesh.map=['x', 'y*(1+x)']; mesh.periodic=['x'] | periodic",
        "mesh.map=['x'] | mesh.map",
        "mesh.map=['x', 'y + t'] | mesh.map"
      })
  void aBadMapIsRefusedWithItsCause(String map, String cause) {
    String message = assertThrows(InputException.class, () -> square(map)).getMessage();
    assertTrue(message.contains("mesh.map") && message.contains(cause), message);
  }

  @Test
  void mapsThatDifferGiveMeshesThatDiffer() {
    assertNotEquals(square(GRADED).mesh().fingerprint(), square().mesh().fingerprint());
    assertNotEquals(
        square(GRADED).mesh().fingerprint(), square("mesh.map=['x', 'y*y']").mesh().fingerprint());
  }

  /**
   * A uniform stream crosses a cell in the time that its length takes, however thin the cell is.
   */
  @Test
  void flowAlongThinCellsIsNotHeldBack() {
    String stream = "initial.velocity=[1,0]; mesh.periodic=['x']; mesh.cells=[4,8]; time.end=3";
    assertWithinPercent(
        10,
        peak(Runs.toEnd(square(stream)), "dt", 0),
        peak(Runs.toEnd(square(stream, GRADED)), "dt", 0));
  }

  @Test
  void thinWallCellsNeedNoStrongSolver() {
    String cheap = "solver.method=anderson; time={end=0.5, step=0.05}";
    double uniform = peak(Runs.toEnd(square(LOCK, cheap)), "iterations", 0.2);
    assertTrue(peak(Runs.toEnd(square(LOCK, cheap, GRADED)), "iterations", 0.2) <= 2.5 * uniform);
  }

  @Test
  void anIterationMakesAtMostTwentyHaloExchanges() {
    Case lock = square(LOCK, "solver.tolerance=1e-12; time={end=0.2, step=0.1}");
    try (Simulation simulation = Runs.start(lock)) {
      simulation.advanceToward(0.2);
      long before = Communicator.world().traffic().exchanges();
      simulation.advanceToward(0.2);
      double each =
          (Communicator.world().traffic().exchanges() - before)
              / simulation.integrals().get("iterations");
      assertTrue(each > 2 && each <= 20, each + " exchanges");
    }
  }
}
