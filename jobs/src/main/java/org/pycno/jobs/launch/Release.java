package org.pycno.jobs.launch;

import java.util.ResourceBundle;

/** The release that is running. */
public final class Release {
  private Release() {}

  public static String version() {
    return ResourceBundle.getBundle("org.pycno.jobs.build").getString("version");
  }
}
