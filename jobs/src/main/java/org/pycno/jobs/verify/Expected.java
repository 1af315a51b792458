package org.pycno.jobs.verify;

import static org.pycno.io.text.Figures.brief;

/** The range in which a measurement must lie. NaN lies in none. */
record Expected(double low, double high, String text) {
  static Expected atMost(double high) {
    return new Expected(Double.NEGATIVE_INFINITY, high, "at most " + brief(high));
  }

  static Expected atLeast(double low) {
    return new Expected(low, Double.POSITIVE_INFINITY, "at least " + brief(low));
  }

  static Expected near(double value, double margin) {
    return new Expected(value - margin, value + margin, brief(value) + " +/- " + brief(margin));
  }

  static Expected withinPercent(double value, double percent) {
    double margin = Math.abs(value) * percent / 100;
    return new Expected(
        value - margin, value + margin, brief(value) + " +/- " + brief(percent) + "%");
  }

  /** A drift at round-off if the quantity is conserved, and a thousand times more if it is not. */
  static Expected conserved(boolean conserved) {
    return conserved ? atMost(1e-12) : atLeast(1e-9);
  }

  boolean admits(double measured) {
    return measured >= low && measured <= high;
  }
}
