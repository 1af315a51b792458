package org.pycno.solver;

import static org.junit.jupiter.api.Assertions.assertTrue;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.pycno.partition.Launches;
import org.pycno.partition.OnRanks;
import org.pycno.partition.mesh.TestMeshes;
import org.pycno.solver.model.Degrees;
import org.pycno.solver.model.Formulation;
import org.pycno.solver.model.Scheme;
import org.pycno.solver.model.TimeStepping;
import org.pycno.solver.model.ViscousFlux;

@Launches
class AllocationTest {
  @Test
  void aStepAllocatesNothingPerCell() {
    OnRanks.alone().option("@../jobs/src/dist/conf/jvm.options").succeed(AllocationTest.class);
  }

  /**
   * One boxed vector in a kernel would cost hundreds of bytes a cell. Until the JIT compiler has
   * finished they are all boxed, so this waits for a step that is clean.
   */
  public static void main(String[] arguments) {
    OnRanks.asRank(
        () -> {
          Setup setup = new Setup(TestMeshes.box("", false, 15, 15, 15));
          setup.formulation = Formulation.LSI_EMAC;
          setup.degrees = new Degrees(3, 3, 2);
          setup.flux = ViscousFlux.GUERMOND_POPOV;
          setup.density = (x, y, z, t, site) -> 1 + 0.1 * Math.tanh(2 * x);
          setup.gravity = List.of(0.0, -1.0, 0.0);
          setup.viscosity = 1e-4;
          setup.diffusivity = 1e-4;
          setup.tolerance = 1e-7;
          setup.time = TimeStepping.fixed(Scheme.BDF2, 0.3, 0.002);
          ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
          try (Simulation simulation = new Simulation(setup.mesh(), setup.problem())) {
            simulation.initialize();
            long bytesPerCell = Long.MAX_VALUE;
            while (bytesPerCell >= 8 && simulation.time() < setup.time.end()) {
              long before = threads.getCurrentThreadAllocatedBytes();
              simulation.advanceToward(setup.time.end());
              simulation.integrals();
              bytesPerCell =
                  (threads.getCurrentThreadAllocatedBytes() - before) / setup.source.cellCount();
            }
            assertTrue(bytesPerCell < 8, bytesPerCell + " bytes a cell");
          }
        });
  }
}
