package org.pycno.io.text;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.Locale;
import java.util.stream.Collectors;

/** Numbers as messages show them, the same in every locale. */
public final class Figures {
  private static final int DIGITS = 6;
  private static final int MOST_DIGITS = 15;
  private static final double MEBIBYTE = 1 << 20;
  private static final double STEP = 1024;

  private Figures() {}

  /** Returns up to six significant digits, such as 0.25 or 1.5e-7. */
  public static String brief(double value) {
    return rounded(value, DIGITS);
  }

  /**
   * Returns a position to so many digits of the length that it is one of, however far from zero.
   */
  public static String position(double value, double length, int digits) {
    double farther = length > 0 ? Math.floor(Math.log10(Math.abs(value) / length)) : DIGITS;
    return rounded(value, (int) Math.min(MOST_DIGITS, digits + (farther > 0 ? farther : 0)));
  }

  private static String rounded(double value, int digits) {
    if (!Double.isFinite(value)) {
      return String.valueOf(value);
    }
    BigDecimal rounded = new BigDecimal(value, new MathContext(digits)).stripTrailingZeros();
    int exponent = rounded.precision() - rounded.scale() - 1;
    return exponent >= -4 && exponent < 9
        ? rounded.toPlainString()
        : rounded.scaleByPowerOfTen(-exponent).toPlainString() + "e" + exponent;
  }

  /** Returns a point such as (1, 0.5), in or near a domain of some size. */
  public static String point(double[] coordinates, double size) {
    return Arrays.stream(coordinates)
        .mapToObj(value -> position(value, size, DIGITS))
        .collect(Collectors.joining(", ", "(", ")"));
  }

  /** Returns a count with its thousands separated, such as 15,696,120. */
  public static String count(long value) {
    return String.format(Locale.ROOT, "%,d", value);
  }

  /** Returns a count of things, such as "1 rank" or "4,096 ranks". */
  public static String count(long value, String thing) {
    return count(value) + " " + thing + (value == 1 ? "" : "s");
  }

  /** Returns an amount of memory, such as 310 MiB or 21.4 GiB. */
  public static String bytes(double bytes) {
    double mebibytes = bytes / MEBIBYTE;
    if (mebibytes < STEP) {
      return String.format(Locale.ROOT, "%.0f MiB", mebibytes);
    }
    return mebibytes < STEP * STEP
        ? String.format(Locale.ROOT, "%.1f GiB", mebibytes / STEP)
        : String.format(Locale.ROOT, "%,.1f TiB", mebibytes / STEP / STEP);
  }
}
