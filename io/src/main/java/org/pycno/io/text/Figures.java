package org.pycno.io.text;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.Locale;
import java.util.stream.Collectors;

/** Numbers as messages show them, the same in every locale. */
public final class Figures {
  private static final MathContext DIGITS = new MathContext(6);
  private static final double MEBIBYTE = 1 << 20;
  private static final double STEP = 1024;

  private Figures() {}

  /** Returns up to six significant digits, such as 0.25 or 1.5e-7. */
  public static String brief(double value) {
    if (!Double.isFinite(value)) {
      return String.valueOf(value);
    }
    BigDecimal rounded = new BigDecimal(value, DIGITS).stripTrailingZeros();
    int exponent = rounded.precision() - rounded.scale() - 1;
    return exponent >= -4 && exponent < 9
        ? rounded.toPlainString()
        : rounded.scaleByPowerOfTen(-exponent).toPlainString() + "e" + exponent;
  }

  /** Returns a point such as (1, 0.5). */
  public static String point(double[] coordinates) {
    return Arrays.stream(coordinates)
        .mapToObj(Figures::brief)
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
