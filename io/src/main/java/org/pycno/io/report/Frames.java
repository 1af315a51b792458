package org.pycno.io.report;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.pycno.io.results.Results;
import org.pycno.io.results.Snapshot;
import org.pycno.partition.InputException;

/**
 * The snapshots that a report shows of a run. Choosing them opens every snapshot.
 *
 * @param played those of the animation
 * @param fault why none could be listed, which must not cost the rest of the report
 */
record Frames(List<Snapshot> played, Optional<String> fault) {
  static final int MOST = 8;

  private static final int MOST_PLAYED = 22;

  static Frames of(Results results) {
    try {
      return new Frames(spread(results.snapshots(), MOST_PLAYED), Optional.empty());
    } catch (InputException e) {
      return new Frames(List.of(), Optional.of(String.valueOf(e.getMessage())));
    }
  }

  /** Those that stand side by side. */
  List<Snapshot> shown() {
    return spread(played, MOST);
  }

  /** Every so many snapshots, so that equal intervals stay equal, and the last one. */
  private static List<Snapshot> spread(List<Snapshot> all, int most) {
    int last = all.size() - 1;
    int stride = Math.max(1, (int) Math.ceil(last / (most - 1.0)));
    return IntStream.rangeClosed(0, last)
        .filter(index -> index % stride == 0 || index == last)
        .mapToObj(all::get)
        .toList();
  }
}
