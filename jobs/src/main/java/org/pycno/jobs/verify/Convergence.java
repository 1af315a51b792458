package org.pycno.jobs.verify;

import java.util.ArrayList;
import java.util.List;
import org.pycno.io.plot.Series;
import org.pycno.partition.InputException;

/** Errors at increasing resolutions. */
final class Convergence {
  private final List<Integer> sizes = new ArrayList<>();
  private final List<Double> errors = new ArrayList<>();

  /** Refuses fewer sizes than a study needs for a rate or a trend. */
  static void require(int count, List<Integer> sizes) {
    if (sizes.size() < count) {
      throw new InputException("this study needs at least " + count + " values in --sizes.");
    }
  }

  void add(int size, double error) {
    sizes.add(size);
    errors.add(error);
  }

  double finest() {
    return errors.get(errors.size() - 1);
  }

  /** The order between the two finest sizes; NaN while there is only one. */
  double rate() {
    int last = sizes.size() - 1;
    return last < 1
        ? Double.NaN
        : Math.log(errors.get(last - 1) / errors.get(last))
            / Math.log((double) sizes.get(last) / sizes.get(last - 1));
  }

  Series series(String name) {
    return Series.line(
            name,
            sizes.stream().mapToDouble(size -> size).toArray(),
            errors.stream().mapToDouble(error -> error).toArray())
        .withMarkers();
  }
}
