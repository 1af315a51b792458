package org.pycno.partition.source;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/** Finds the points of a set that lie in a box: a k-d tree, held as an ordering of the points. */
final class PointTree {
  private final List<double[]> points;
  private final Integer[] order;

  PointTree(List<double[]> points) {
    this.points = points;
    order = IntStream.range(0, points.size()).boxed().toArray(Integer[]::new);
    build(0, order.length, 0);
  }

  private void build(int from, int to, int depth) {
    if (to - from > 1) {
      int axis = depth % points.get(0).length;
      Arrays.sort(order, from, to, Comparator.comparingDouble(point -> points.get(point)[axis]));
      int middle = (from + to) >>> 1;
      build(from, middle, depth + 1);
      build(middle + 1, to, depth + 1);
    }
  }

  void forEachIn(double[] low, double[] high, IntConsumer visitor) {
    visit(0, order.length, 0, low, high, visitor);
  }

  private void visit(int from, int to, int axis, double[] low, double[] high, IntConsumer visitor) {
    if (from == to) {
      return;
    }
    int middle = (from + to) >>> 1;
    double[] point = points.get(order[middle]);
    boolean inside = true;
    for (int i = 0; i < low.length; i++) {
      inside &= point[i] >= low[i] && point[i] <= high[i];
    }
    if (inside) {
      visitor.accept(order[middle]);
    }
    if (point[axis] >= low[axis]) {
      visit(from, middle, (axis + 1) % low.length, low, high, visitor);
    }
    if (point[axis] <= high[axis]) {
      visit(middle + 1, to, (axis + 1) % low.length, low, high, visitor);
    }
  }
}
