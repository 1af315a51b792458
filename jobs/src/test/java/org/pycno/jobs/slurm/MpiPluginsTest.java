package org.pycno.jobs.slurm;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;
import org.pycno.partition.InputException;

class MpiPluginsTest {
  private static final String SINCE_22 =
      "MPI plugin types are...\n\tnone\n\tcray_shasta\n\tpmi2\n\tpmix\nspecific pmix plugin versions available: pmix_v4\n";
  private static final String EARLIER = "srun: MPI types are...\nsrun: none\nsrun: pmi2\n";

  @Test
  void theBestPluginThatSrunHasIsChosen() {
    assertEquals("pmix", MpiPlugins.parse(SINCE_22).choose(null));
    assertEquals("pmix_v4", MpiPlugins.parse(SINCE_22).choose("pmix_v4"));
    assertEquals("pmi2", MpiPlugins.parse(EARLIER).choose(null));
    assertEquals(
        "pmix",
        MpiPlugins.parse("srun: fatal: Could not establish a configuration source\n").choose(null));
  }

  @Test
  void oneThatItLacksIsRefusedBeforeTheJobQueues() {
    String message =
        assertThrows(InputException.class, () -> MpiPlugins.parse(EARLIER).choose("pmix"))
            .getMessage();
    assertTrue(message.contains("none, pmi2, but not pmix"), message);
  }
}
