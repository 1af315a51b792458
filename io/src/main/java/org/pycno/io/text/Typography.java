package org.pycno.io.text;

import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Names the habits of word processors and other languages that make input invalid. */
public final class Typography {
  private static final String QUOTES = "“”„‟‘’‚‛«»‹›′″´";
  private static final String DASHES = "−–—‐‑";
  private static final String TIMES = "×·⋅";
  private static final Pattern DECIMAL_COMMA =
      Pattern.compile("(?<![\\w.])(\\d{1,20}),(\\d{1,20})");

  private Typography() {}

  /** Describes the first character that only looks like the one that is needed. */
  public static Optional<String> lookAlike(String text) {
    return text.chars().mapToObj(Typography::describe).flatMap(Optional::stream).findFirst();
  }

  /** Describes the first comma between digits, for use where the text is known to be wrong. */
  public static Optional<String> decimalComma(String text) {
    Matcher comma = DECIMAL_COMMA.matcher(text);
    if (!comma.find()) {
      return Optional.empty();
    }
    return Optional.of(
        "if " + comma.group() + " has a decimal comma, write " + comma.group().replace(',', '.'));
  }

  private static Optional<String> describe(int c) {
    String shown = Character.toString(c);
    if (QUOTES.contains(shown)) {
      return Optional.of(shown + " is a typographic quote; use the straight \"");
    }
    if (DASHES.contains(shown)) {
      return Optional.of(shown + " is a typographic minus or dash; use the plain -");
    }
    if (TIMES.contains(shown)) {
      return Optional.of(shown + " is a typographic multiplication sign; use *");
    }
    if (c > ' ' && (Character.isSpaceChar(c) || Character.getType(c) == Character.FORMAT)) {
      return Optional.of(
          String.format(
              Locale.ROOT, "U+%04X is a non-breaking or invisible space; use a plain one", c));
    }
    return Optional.empty();
  }
}
