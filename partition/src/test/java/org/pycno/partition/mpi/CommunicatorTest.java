package org.pycno.partition.mpi;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;
import org.pycno.partition.Launches;
import org.pycno.partition.OnRanks;

/** {@code MeshOnRanksTest} runs {@link CommunicatorChecks} under Open MPI, to save launches. */
@Launches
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

  @Test
  void anotherMpisLauncherIsRefused() {
    OnRanks.Result result =
        OnRanks.openMpi(2)
            .brief()
            .with("PYCNO_LIBMPI", "libmpich.so.12")
            .with("UCX_TLS", "self,sm")
            .launch(Deserter.class);
    assertEquals(1, result.exit());
    assertTrue(result.output().contains("the launcher does not match"), result.output());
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
