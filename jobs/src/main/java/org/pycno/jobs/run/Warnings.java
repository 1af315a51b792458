package org.pycno.jobs.run;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** A run's warnings, each once. One that recurs at step after step cannot bury the others. */
final class Warnings {
  private static final int MOST_OF_A_KIND = 10;
  private static final String MORE = " (run.log has any more of this kind)";

  /** Warnings that differ only in their numbers are of one kind. */
  private static final Pattern NUMBER = Pattern.compile("-?\\b\\d[\\d.]*([eE][-+]?\\d+)?");

  private final List<String> kept = new ArrayList<>();
  private final Map<String, Integer> counts = new HashMap<>();

  void add(String warning) {
    String text = warning.replace(MORE, "");
    if (kept.contains(text)) {
      return;
    }
    int count = counts.merge(NUMBER.matcher(text).replaceAll("0"), 1, Integer::sum);
    if (count <= MOST_OF_A_KIND) {
      kept.add(count < MOST_OF_A_KIND ? text : text + MORE);
    }
  }

  /** Puts the warnings from before a resumption in front of those since. */
  void follow(List<String> earlier) {
    List<String> since = list();
    kept.clear();
    counts.clear();
    earlier.forEach(this::add);
    since.forEach(this::add);
  }

  List<String> list() {
    return List.copyOf(kept);
  }
}
