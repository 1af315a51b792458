package org.pycno.io.casefile;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.pycno.partition.InputException;

/** Collects the mistakes and warnings of a case, so that all can be reported together. */
final class Mistakes {
  private static final int MAX_SHOWN = 100;

  private record Finding(Origin origin, String text) {}

  private final List<Finding> mistakes = new ArrayList<>();
  private final List<Finding> warnings = new ArrayList<>();

  void add(Origin origin, String text) {
    mistakes.add(new Finding(origin, text));
    if (mistakes.size() > MAX_SHOWN) {
      List<String> shown = new ArrayList<>(inOrder(mistakes.subList(0, MAX_SHOWN)));
      shown.add("stopped after " + MAX_SHOWN + " mistakes");
      throw new InputException(shown);
    }
  }

  void warning(Origin origin, String text) {
    warnings.add(new Finding(origin, text));
  }

  /** Throws the mistakes found so far, if there are any. */
  void requireNone() {
    if (!mistakes.isEmpty()) {
      throw new InputException(inOrder(mistakes));
    }
  }

  List<String> warnings() {
    return inOrder(warnings);
  }

  private static List<String> inOrder(List<Finding> findings) {
    return findings.stream()
        .sorted(Comparator.comparingInt(finding -> finding.origin().order()))
        .map(finding -> finding.origin().label() + ": " + finding.text())
        .distinct()
        .toList();
  }
}
