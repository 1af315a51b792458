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
 * @param fault why none could be listed, which must not cost the rest of the report
 */
record Frames(List<Snapshot> shown, Optional<String> fault) {
  static final int MOST = 8;

  static Frames of(Results results) {
    try {
      return new Frames(spread(results.snapshots()), Optional.empty());
    } catch (InputException e) {
      return new Frames(List.of(), Optional.of(String.valueOf(e.getMessage())));
    }
  }

  /** Every so many snapshots, so that equal intervals stay equal, and the last one. */
  private static List<Snapshot> spread(List<Snapshot> all) {
    int last = all.size() - 1;
    int stride = Math.max(1, (int) Math.ceil(last / (MOST - 1.0)));
    return IntStream.rangeClosed(0, last)
        .filter(index -> index % stride == 0 || index == last)
        .mapToObj(all::get)
        .toList();
  }
}
