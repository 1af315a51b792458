package org.pycno.io.plot;

import java.util.DoubleSummaryStatistics;
import java.util.stream.DoubleStream;

/** An axis's label and kind. Its range follows from the data. */
public final class Axis {
  /** Beyond this, the arithmetic on a range would overflow. */
  private static final double LARGEST = 1e300;

  private enum Kind {
    LINEAR,
    FROM_ZERO,
    DECADES,
    OCTAVES
  }

  private final String label;
  private final Kind kind;

  private Axis(String label, Kind kind) {
    this.label = label;
    this.kind = kind;
  }

  /** A linear axis around the data. */
  public static Axis linear(String label) {
    return new Axis(label, Kind.LINEAR);
  }

  /** A linear axis that includes zero. */
  public static Axis fromZero(String label) {
    return new Axis(label, Kind.FROM_ZERO);
  }

  /** A logarithmic axis marked at powers of ten. Values that are not positive are left out. */
  public static Axis log(String label) {
    return new Axis(label, Kind.DECADES);
  }

  /** A logarithmic axis marked at powers of two, as suits rank and cell counts. */
  public static Axis log2(String label) {
    return new Axis(label, Kind.OCTAVES);
  }

  String label() {
    return label;
  }

  boolean shows(double value) {
    boolean logarithmic = kind == Kind.DECADES || kind == Kind.OCTAVES;
    return Math.abs(value) <= LARGEST && (!logarithmic || value >= 1 / LARGEST);
  }

  /** Fits the axis to values that it {@link #shows}, leaving a share of the range at each end. */
  Scale fit(DoubleStream values, double margin) {
    DoubleSummaryStatistics range = values.summaryStatistics();
    double low = range.getCount() == 0 ? 1 : range.getMin();
    double high = range.getCount() == 0 ? 1 : range.getMax();
    return switch (kind) {
      case LINEAR -> Scale.linear(low, high, margin);
      case FROM_ZERO -> Scale.linear(Math.min(low, 0), Math.max(high, 0), margin);
      case DECADES -> Scale.decades(low, high);
      case OCTAVES -> Scale.octaves(low, high);
    };
  }
}
