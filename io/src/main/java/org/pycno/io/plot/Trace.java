package org.pycno.io.plot;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Reduces a curve to the points that can be seen. Of consecutive points in one pixel column it
 * keeps the first, lowest, highest and last, so no spike is lost (M4 aggregation, Jugel et al.).
 */
final class Trace {
  record Point(double x, double y) {}

  private Trace() {}

  /** Takes pixel positions, NaN where there is none, and returns the unbroken stretches. */
  static List<List<Point>> thin(double[] x, double[] y) {
    int[] shown = IntStream.range(0, x.length).filter(i -> !Double.isNaN(x[i] + y[i])).toArray();
    List<List<Point>> stretches = new ArrayList<>();
    int next = 0;
    while (next < shown.length) {
      int first = shown[next];
      if (next == 0 || shown[next - 1] != first - 1) {
        stretches.add(new ArrayList<>());
      }
      int lowest = first;
      int highest = first;
      while (next < shown.length && (int) x[shown[next]] == (int) x[first]) {
        int index = shown[next++];
        lowest = y[index] < y[lowest] ? index : lowest;
        highest = y[index] > y[highest] ? index : highest;
      }
      List<Point> stretch = stretches.get(stretches.size() - 1);
      IntStream.of(first, lowest, highest, shown[next - 1])
          .sorted()
          .distinct()
          .forEach(index -> stretch.add(new Point(x[index], y[index])));
    }
    return stretches;
  }
}
