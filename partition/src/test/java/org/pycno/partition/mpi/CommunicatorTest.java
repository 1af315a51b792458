package org.pycno.partition.mpi;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;
import org.pycno.partition.OnRanks;

/** {@code MeshOnRanksTest} runs {@link CommunicatorChecks} under Open MPI, to save launches. */
class CommunicatorTest {
  @Test
  void worksUnderMpichWithNothingElsePrinted() {
    String output = OnRanks.mpich(3).brief().succeed(CommunicatorChecks.class, "3");
    assertTrue(output.matches("MPICH Version: [\\d.]+\\s*"), output);
  }

  @Test
  void oneRankEndsTheOthersWithItsExitCode() {
    assertEquals(3, OnRanks.openMpi(2).brief().launch(Deserter.class).exit());
  }

  static final class Deserter {
    private Deserter() {}

    public static void main(String[] arguments) {
      if (!Communicator.world().isRoot()) {
        Communicator.abort(3);
      }
      Communicator.world().barrier();
    }
  }
}
