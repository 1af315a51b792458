package org.pycno.solver.box;

import static org.pycno.solver.simd.Simd.SPECIES;
import static org.pycno.solver.simd.Simd.WIDTH;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import jdk.incubator.vector.DoubleVector;

/**
 * A banded product or solve along one axis of an array. It is a list of steps, each of which sets
 * one row from four, for many lines at once.
 */
final class LineOperator {
  private static final int TERMS = 4;

  /**
   * Lines along the fastest axis are turned, so many at a time, to lie side by side. An odd number
   * of vectors spreads their rows over the cache.
   */
  private static final int TURNED = 9 * WIDTH;

  /**
   * A step costs as much as several vectors, so short rows are taken from several slabs at once, up
   * to so many numbers.
   */
  private static final int ENOUGH = 40 * WIDTH;

  private static final int[] SIDE_BY_SIDE = vectors(TURNED, 1, 0);

  private final int outputs;

  /**
   * For each step: its output row, whether its first term is that row, and the rows of its terms.
   */
  private final int[] rows;

  private final double[] factors;
  private final Map<List<Integer>, int[]> places = new HashMap<>();

  /** Collects the steps. */
  private static final class Steps {
    final IntStream.Builder rows = IntStream.builder();
    final DoubleStream.Builder factors = DoubleStream.builder();

    /** The term that was computed last should come last, since the next step waits for it. */
    void add(int output, List<Map.Entry<Integer, Double>> terms) {
      for (int next = 0; next < terms.size(); ) {
        boolean continued = next > 0;
        rows.add(output).add(continued ? 1 : 0);
        for (int i = 0; i < TERMS; i++) {
          boolean given = (i > 0 || !continued) && next < terms.size();
          rows.add(
              given
                  ? terms.get(next).getKey()
                  : i == 0 ? output : terms.get(terms.size() - 1).getKey());
          factors.add(given ? terms.get(next++).getValue() : i == 0 ? 1 : 0);
        }
      }
    }
  }

  private LineOperator(int outputs, Steps steps) {
    this.outputs = outputs;
    rows = steps.rows.build().toArray();
    factors = steps.factors.build().toArray();
  }

  /** The product with the matrix of the entries visited. */
  static LineOperator multiplying(int outputs, Consumer<BoxAxis.Entries> matrix) {
    List<Map<Integer, Double>> entries =
        Stream.<Map<Integer, Double>>generate(TreeMap::new).limit(outputs).toList();
    matrix.accept((row, column, value) -> entries.get(row).merge(column, value, Double::sum));
    Steps steps = new Steps();
    IntStream.range(0, outputs)
        .forEach(row -> steps.add(row, List.copyOf(entries.get(row).entrySet())));
    return new LineOperator(outputs, steps);
  }

  /** The solve with these factors. It must be applied in place. */
  static LineOperator solving(Elimination pattern, double[] factors) {
    int[] starts = pattern.starts();
    List<List<Map.Entry<Integer, Double>>> lower =
        IntStream.range(0, pattern.size())
            .<List<Map.Entry<Integer, Double>>>mapToObj(
                i -> new ArrayList<>(List.of(Map.entry(i, 1.0))))
            .toList();
    Steps steps = new Steps();
    for (int j = 0; j < pattern.size(); j++) {
      steps.add(j, lower.get(j));
      for (int e = starts[j] + 1; e < starts[j + 1]; e++) {
        lower.get(pattern.rows()[e]).add(Map.entry(j, -factors[e]));
      }
    }
    for (int j = pattern.size() - 1; j >= 0; j--) {
      List<Map.Entry<Integer, Double>> upper =
          new ArrayList<>(List.of(Map.entry(j, factors[starts[j]])));
      for (int e = starts[j + 1] - 1; e > starts[j]; e--) {
        upper.add(Map.entry(pattern.rows()[e], -factors[e]));
      }
      steps.add(j, upper);
    }
    return new LineOperator(pattern.size(), steps);
  }

  /** The work space that turning lines of this length needs. */
  static int turningRoom(int length) {
    return 2 * length * TURNED;
  }

  /**
   * Applies it to the array at {@code from}, and returns the shape of the result at {@code to}.
   *
   * @param room the place of {@link #turningRoom}
   */
  Shape apply(double[] work, Shape shape, int axis, int from, int to, int room) {
    Shape result = shape.with(axis, outputs);
    int slabs = shape.slabs(axis);
    int in = shape.slab(axis);
    int out = result.slab(axis);
    if (shape.isLast(axis)) {
      int turned = from == to ? room : room + shape.size(axis) * TURNED;
      for (int line = 0; line < slabs; line += TURNED) {
        int count = Math.min(TURNED, slabs - line);
        turn(work, from + line * in, in, room, TURNED, count, shape.size(axis));
        run(work, room, turned, TURNED, SIDE_BY_SIDE, SIDE_BY_SIDE, SIDE_BY_SIDE.length);
        turn(work, turned, TURNED, to + line * out, out, outputs, count);
      }
      return result;
    }
    int stride = shape.stride(axis);
    int together = Math.max(1, Math.min(slabs, ENOUGH / stride));
    int[] read =
        places.computeIfAbsent(List.of(stride, together, in), key -> vectors(stride, together, in));
    int[] written =
        places.computeIfAbsent(
            List.of(stride, together, out), key -> vectors(stride, together, out));
    for (int slab = 0; slab < slabs; slab += together) {
      run(
          work,
          from + slab * in,
          to + slab * out,
          stride,
          read,
          written,
          Math.min(together, slabs - slab) * stride / WIDTH);
    }
    return result;
  }

  /** Where the vectors of one row lie, in several slabs. */
  private static int[] vectors(int rowLength, int slabs, int slabLength) {
    return IntStream.range(0, slabs * rowLength / WIDTH)
        .map(i -> i * WIDTH / rowLength * slabLength + i * WIDTH % rowLength)
        .toArray();
  }

  /** Transposes a matrix, four of its rows at a time. */
  private static void turn(
      double[] work, int from, int fromStride, int to, int toStride, int rows, int columns) {
    int row = 0;
    for (; row + 4 <= rows; row += 4) {
      int a = from + row * fromStride;
      for (int column = 0, at = to + row; column < columns; column++, at += toStride) {
        work[at] = work[a + column];
        work[at + 1] = work[a + fromStride + column];
        work[at + 2] = work[a + 2 * fromStride + column];
        work[at + 3] = work[a + 3 * fromStride + column];
      }
    }
    for (; row < rows; row++) {
      for (int column = 0; column < columns; column++) {
        work[to + column * toStride + row] = work[from + row * fromStride + column];
      }
    }
  }

  private void run(
      double[] work, int from, int to, int stride, int[] read, int[] written, int count) {
    for (int step = 0, f = 0; step < rows.length; step += TERMS + 2, f += TERMS) {
      int y = to + rows[step] * stride;
      int x0 = (rows[step + 1] == 0 ? from : to) + rows[step + 2] * stride;
      int[] first = rows[step + 1] == 0 ? read : written;
      int x1 = from + rows[step + 3] * stride;
      int x2 = from + rows[step + 4] * stride;
      int x3 = from + rows[step + 5] * stride;
      DoubleVector a0 = DoubleVector.broadcast(SPECIES, factors[f]);
      DoubleVector a1 = DoubleVector.broadcast(SPECIES, factors[f + 1]);
      DoubleVector a2 = DoubleVector.broadcast(SPECIES, factors[f + 2]);
      DoubleVector a3 = DoubleVector.broadcast(SPECIES, factors[f + 3]);
      for (int k = 0; k < count; k++) {
        int i = read[k];
        DoubleVector sum = DoubleVector.fromArray(SPECIES, work, x0 + first[k]).mul(a0);
        sum = DoubleVector.fromArray(SPECIES, work, x1 + i).fma(a1, sum);
        sum = DoubleVector.fromArray(SPECIES, work, x2 + i).fma(a2, sum);
        DoubleVector.fromArray(SPECIES, work, x3 + i).fma(a3, sum).intoArray(work, y + written[k]);
      }
    }
  }
}
