package org.pycno.io.text;

import java.time.Duration;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.pycno.partition.InputException;

/** Reads and writes wall-clock durations. */
public final class Durations {
  private static final int MINUTE = 60;
  private static final int HOUR = 60 * MINUTE;
  private static final int DAY = 24 * HOUR;
  private static final int MAX_DAYS = 3650;

  private static final Map<Character, Integer> UNITS =
      Map.of('d', DAY, 'h', HOUR, 'm', MINUTE, 's', 1);
  private static final Pattern PART =
      Pattern.compile(
          "(\\d{1,12}(?:\\.\\d{1,12})?) ?"
              + "(days?|d|hours?|hrs?|h|minutes?|mins?|m|seconds?|secs?|s)(?![a-z]) ?");
  private static final Pattern DAYS_FIRST =
      Pattern.compile("(\\d{1,9})-(\\d{1,9})(?::(\\d{1,9})(?::(\\d{1,9}))?)?");
  private static final Pattern CLOCK = Pattern.compile("(?:(\\d{1,9}):)?(\\d{1,9}):(\\d{1,9})");

  private Durations() {}

  /**
   * Reads "45s", "30m", "1.5h", "1d12h", or one of SLURM's forms MM:SS, HH:MM:SS, D-HH, D-HH:MM and
   * D-HH:MM:SS. A bare number is refused, since programs disagree on its unit.
   *
   * @throws InputException if the text is not a positive duration
   */
  public static Duration parse(String text) {
    double seconds = seconds(text.strip().toLowerCase(Locale.ROOT));
    if (Double.isNaN(seconds)) {
      throw new InputException(
          Spelling.quote(text)
              + " is not a duration; "
              + Typography.decimalComma(text)
                  .orElse("write it like 45s, 30m, 2h, 1d12h, 12:00:00 or 1-12:00:00"));
    }
    if (seconds < 1e-3 || seconds > (double) MAX_DAYS * DAY) {
      throw new InputException(
          Spelling.quote(text) + " must be a positive duration of at most " + MAX_DAYS + " days");
    }
    return Duration.ofMillis(Math.round(1000 * seconds));
  }

  /** Returns a rough duration for people to read, such as "3.2 min". */
  public static String describe(double seconds) {
    if (seconds < 1) {
      return String.format(Locale.ROOT, "%.1f ms", 1000 * seconds);
    }
    if (seconds < 2 * MINUTE) {
      return String.format(Locale.ROOT, "%.1f s", seconds);
    }
    if (seconds < 2 * HOUR) {
      return String.format(Locale.ROOT, "%.1f min", seconds / MINUTE);
    }
    return seconds < 2 * DAY
        ? String.format(Locale.ROOT, "%.1f h", seconds / HOUR)
        : String.format(Locale.ROOT, "%.1f days", seconds / DAY);
  }

  private static double seconds(String text) {
    Matcher daysFirst = DAYS_FIRST.matcher(text);
    if (daysFirst.matches()) {
      return weightedSum(daysFirst, DAY, HOUR, MINUTE, 1);
    }
    Matcher clock = CLOCK.matcher(text);
    if (clock.matches()) {
      return weightedSum(clock, HOUR, MINUTE, 1);
    }
    double total = text.isEmpty() ? Double.NaN : 0;
    Matcher part = PART.matcher(text);
    for (int at = 0; at < text.length(); at = part.end()) {
      if (!part.region(at, text.length()).lookingAt()) {
        return Double.NaN;
      }
      total += Double.parseDouble(part.group(1)) * UNITS.getOrDefault(part.group(2).charAt(0), 0);
    }
    return total;
  }

  private static double weightedSum(Matcher groups, int... weights) {
    double total = 0;
    for (int i = 0; i < weights.length; i++) {
      String digits = groups.group(i + 1);
      total += digits == null ? 0 : Double.parseDouble(digits) * weights[i];
    }
    return total;
  }
}
