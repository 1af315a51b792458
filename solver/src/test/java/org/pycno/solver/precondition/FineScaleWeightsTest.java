package org.pycno.solver.precondition;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.pycno.partition.mesh.TestMeshes;
import org.pycno.solver.Setup;
import org.pycno.solver.model.Scheme;
import org.pycno.solver.model.TimeStepping;
import org.pycno.solver.model.Wall;

/**
 * The fitted weights make the pressure's preconditioner see fine scales about as it sees smooth
 * ones.
 */
class FineScaleWeightsTest {
  /**
   * This box takes 353 iterations with them, 407 with none, 373 without the walls' part and 382
   * with twice as much.
   */
  @Test
  void theyKeepTheIterationsDownBesideNoSlipWalls() {
    Setup setup = new Setup(TestMeshes.box("", false, 5, 4, 4));
    setup.tolerance = 1e-8;
    setup.time = TimeStepping.fixed(Scheme.CRANK_NICOLSON, 0.6, 0.05);
    setup.wall = new Wall.NoSlip();
    setup.density = (x, y, z, t, site) -> 1 + 0.2 * Math.sin(2 * x + z);
    setup.gravity = List.of(0.0, -1.0, 0.0);
    double iterations = setup.run().stream().mapToDouble(row -> row.get("iterations")).sum();
    assertTrue(iterations <= 370, iterations + " iterations");
  }
}
