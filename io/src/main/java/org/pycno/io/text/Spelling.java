package org.pycno.io.text;

import java.text.Normalizer;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.apache.commons.text.similarity.DamerauLevenshteinDistance;

/** Matches what was typed against the valid names, and words the advice when nothing matches. */
public final class Spelling {
  private static final int LONGEST_QUOTATION = 60;
  private static final int LONGEST_LIST = 24;

  private Spelling() {}

  /** Returns the name spelt exactly so or, failing that, the only one that differs in case. */
  public static Optional<String> match(String typed, Collection<String> names) {
    if (names.contains(typed)) {
      return Optional.of(typed);
    }
    String composed = compose(typed);
    List<String> alike =
        names.stream().filter(name -> compose(name).equalsIgnoreCase(composed)).toList();
    return alike.size() == 1 ? Optional.of(alike.get(0)) : Optional.empty();
  }

  /** Returns the name that was most likely meant, if any is close. */
  public static Optional<String> nearest(String typed, Collection<String> names) {
    String folded = fold(typed);
    int allowed = folded.length() < 3 ? 1 : Math.min(4, 1 + folded.length() / 4);
    DamerauLevenshteinDistance distance = new DamerauLevenshteinDistance(allowed);
    Optional<String> best = Optional.empty();
    int least = Integer.MAX_VALUE;
    for (String name : names) {
      String candidate = fold(name);
      int edits = distance.apply(folded, candidate);
      boolean rewritten = edits >= Math.max(folded.length(), candidate.length());
      if (edits < 0 || rewritten) {
        edits = overlap(folded, candidate) ? allowed + 1 : Integer.MAX_VALUE;
      }
      if (edits < least) {
        least = edits;
        best = Optional.of(name);
      }
    }
    return best;
  }

  /** Returns "did you mean ...?" if a name is close, and otherwise lists the names. */
  public static String advice(String typed, Collection<String> names) {
    return nearest(typed, names)
        .map(name -> "did you mean " + quote(name) + "?")
        .orElseGet(() -> names.isEmpty() ? "there are none" : "expected one of " + list(names));
  }

  /** Returns the names separated by commas, cut short if there are very many. */
  public static String list(Collection<String> names) {
    List<String> shown = names.stream().limit(LONGEST_LIST).map(Spelling::printable).toList();
    return String.join(", ", shown) + (names.size() > LONGEST_LIST ? ", ..." : "");
  }

  /** Returns the user's text in quotes, fit for a one-line message. */
  public static String quote(String text) {
    return '"' + printable(text) + '"';
  }

  /** Returns the user's text shortened and without control characters. */
  public static String printable(String text) {
    String shown =
        text.length() > LONGEST_QUOTATION ? text.substring(0, LONGEST_QUOTATION) + "..." : text;
    return shown.replaceAll("\\p{Cc}", "?");
  }

  private static boolean overlap(String a, String b) {
    return Math.min(a.length(), b.length()) >= 3 && (a.contains(b) || b.contains(a));
  }

  private static String fold(String name) {
    return compose(name).toLowerCase(Locale.ROOT);
  }

  /** Gives an accented letter one spelling, whichever system wrote it. */
  private static String compose(String name) {
    for (int i = 0; i < name.length(); i++) {
      if (name.charAt(i) > Byte.MAX_VALUE) {
        return Normalizer.normalize(name, Normalizer.Form.NFC);
      }
    }
    return name;
  }
}
