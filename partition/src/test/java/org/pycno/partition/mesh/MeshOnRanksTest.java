package org.pycno.partition.mesh;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;
import org.pycno.partition.Launches;
import org.pycno.partition.OnRanks;

@Launches
class MeshOnRanksTest {
  @Test
  void spacesAreRightAndTheSameOnAnyNumberOfRanks() {
    String serial = outputOn(1);
    assertTrue(serial.matches("Open MPI v[\\d.]+\\Rdigest -?\\d+\\R"), serial);
    for (int ranks : new int[] {2, 3, 5}) {
      assertEquals(serial, outputOn(ranks), ranks + " ranks");
    }
  }

  private static String outputOn(int ranks) {
    return OnRanks.openMpi(ranks).brief().succeed(MeshOnRanksChecks.class, "" + ranks);
  }
}
