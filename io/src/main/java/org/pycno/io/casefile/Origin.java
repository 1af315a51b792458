package org.pycno.io.casefile;

/**
 * Where something was written.
 *
 * @param label the file and line, or the override, as shown in a message
 * @param order sorts messages: by line, with the overrides last
 * @param text the line or override itself
 */
record Origin(String label, int order, String text) {
  private static final int OVERRIDE = Integer.MAX_VALUE;

  static Origin ofOverride(String override) {
    return new Origin("--set", OVERRIDE, override);
  }

  boolean isOverride() {
    return order == OVERRIDE;
  }
}
