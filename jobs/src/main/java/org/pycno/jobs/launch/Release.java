package org.pycno.jobs.launch;

import java.util.ResourceBundle;

/** The release that is running. */
public final class Release {
  private Release() {}

  public static String version() {
    return built("version");
  }

  /**
   * The git commit that was built, with "-dirty" after it if the sources differed from it. It is
   * "unknown" for a build outside a git checkout.
   */
  public static String commit() {
    return built("commit");
  }

  private static String built(String key) {
    return ResourceBundle.getBundle("org.pycno.jobs.build").getString(key);
  }
}
