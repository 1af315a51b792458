package org.pycno.io.plot;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;

/** An axis fitted to data: where a value falls, and the round values to mark. */
record Scale(double low, double high, boolean logarithmic, List<Tick> ticks) {
  private static final int MOST_TICKS = 8;
  private static final double LOG_MARGIN = 0.04;
  private static final String SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹";

  record Tick(double value, String label) {}

  static Scale linear(double min, double max, double margin) {
    double size = Math.max(Math.abs(min), Math.abs(max));
    double padding = margin * (max - min);
    boolean flat = max - min <= Math.max(1e-12 * size, 1e-290);
    if (flat) {
      padding = size < 1e-280 ? 1 : 0.1 * size;
    }
    double low = min == 0 && !flat ? 0 : min - padding;
    double high = max + padding;

    BigDecimal step = roundStep((high - low) / (MOST_TICKS - 1));
    long first = (long) Math.ceil(low / step.doubleValue() - 1e-9);
    long last = (long) Math.floor(high / step.doubleValue() + 1e-9);
    double largest = Math.max(Math.abs(low), Math.abs(high));
    List<Tick> ticks = new ArrayList<>();
    for (long multiple = first; multiple <= last; multiple++) {
      ticks.add(tick(step.multiply(BigDecimal.valueOf(multiple)), isPlain(largest)));
    }
    return new Scale(low, high, false, ticks);
  }

  static Scale decades(double min, double max) {
    double span = Math.log10(max) - Math.log10(min);
    double padding = Math.pow(10, Math.max(LOG_MARGIN * Math.min(span, 100), (0.7 - span) / 2));
    double low = min / padding;
    double high = max * padding;
    int stride = 1 + (int) (span / MOST_TICKS);
    int[] mantissas = span < 2 ? new int[] {1, 2, 5} : new int[] {1};
    List<Tick> ticks = new ArrayList<>();
    for (int power = (int) Math.floor(Math.log10(low)); power <= Math.log10(high); power++) {
      for (int mantissa : mantissas) {
        BigDecimal value = BigDecimal.valueOf(mantissa).scaleByPowerOfTen(power);
        if (power % stride == 0 && value.doubleValue() >= low && value.doubleValue() <= high) {
          ticks.add(tick(value, isPlain(min) && isPlain(max)));
        }
      }
    }
    return new Scale(low, high, true, ticks);
  }

  static Scale octaves(double min, double max) {
    int first = Math.getExponent(min);
    int last = Math.max(first + 1, Math.getExponent(Math.nextDown(max)) + 1);
    List<Tick> ticks = new ArrayList<>();
    for (int power = first; power <= last; power += 1 + (last - first) / (MOST_TICKS + 5)) {
      double value = Math.scalb(1.0, power);
      boolean plain = isPlain(value);
      ticks.add(tick(new BigDecimal(value, new MathContext(plain ? 5 : 3)), plain));
    }
    double padding = Math.pow(2, LOG_MARGIN * Math.min(last - first, 100));
    return new Scale(Math.scalb(1 / padding, first), Math.scalb(padding, last), true, ticks);
  }

  /** Returns 0 at the low end of the axis and 1 at the high end. */
  double fraction(double value) {
    return logarithmic
        ? (Math.log(value) - Math.log(low)) / (Math.log(high) - Math.log(low))
        : (value - low) / (high - low);
  }

  /** The smallest of 1, 2 and 5 times a power of ten that is at least the given step. */
  private static BigDecimal roundStep(double least) {
    int power = (int) Math.floor(Math.log10(least));
    double mantissa = least / Math.pow(10, power);
    int round = mantissa <= 1 ? 1 : mantissa <= 2 ? 2 : mantissa <= 5 ? 5 : 10;
    return BigDecimal.valueOf(round).scaleByPowerOfTen(power);
  }

  private static boolean isPlain(double size) {
    return size >= 1e-3 && size < 1e5;
  }

  private static Tick tick(BigDecimal value, boolean plain) {
    BigDecimal shortest = value.stripTrailingZeros();
    String label = plain || value.signum() == 0 ? shortest.toPlainString() : scientific(shortest);
    return new Tick(value.doubleValue(), label.replace('-', '−'));
  }

  private static String scientific(BigDecimal value) {
    int power = value.precision() - value.scale() - 1;
    String mantissa = value.scaleByPowerOfTen(-power).toPlainString();
    StringBuilder label =
        new StringBuilder(mantissa.matches("-?1") ? mantissa + "0" : mantissa + "×10");
    Integer.toString(power)
        .chars()
        .forEach(digit -> label.append(digit == '-' ? '⁻' : SUPERSCRIPTS.charAt(digit - '0')));
    return label.toString();
  }
}
