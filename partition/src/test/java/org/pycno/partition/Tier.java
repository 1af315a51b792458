package org.pycno.partition;

import static org.junit.jupiter.api.Assertions.assertFalse;

/** Keeps the quick tier of tests in one process. */
public final class Tier {
  private Tier() {}

  /** Comes before a test starts a process, and fails if the quick tier is running. */
  public static void requireFull() {
    assertFalse(
        Boolean.getBoolean("pycno.quick"), "this test starts a process, so mark it @Launches");
  }
}
