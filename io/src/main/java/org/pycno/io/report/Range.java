package org.pycno.io.report;

/** The values that a picture's colours span. */
record Range(double low, double high) {
  double width() {
    return high - low;
  }

  /** Whether the ends differ by more than a solver's tolerance. */
  boolean varies() {
    return width() > 1e-7 * Math.abs(high);
  }
}
