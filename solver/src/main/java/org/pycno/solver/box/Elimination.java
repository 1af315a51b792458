package org.pycno.solver.box;

import java.util.Arrays;
import java.util.List;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * The LDLᵀ factorisation, without pivoting, of symmetric matrices that share a sparse pattern. A
 * matrix is an array of its lower triangle's entries, column by column.
 */
final class Elimination {
  /**
   * A pivot that has cancelled to this share of its parts is zero, and its unknown is set to zero.
   */
  private static final double SINGULAR = 1e-13;

  /** Column j has the entries from {@code starts[j]}, of which the first is on the diagonal. */
  private final int[] starts;

  private final int[] rows;

  /** {@code pattern} visits every entry that may not be zero. */
  Elimination(int size, Consumer<BoxAxis.Entries> pattern) {
    List<TreeSet<Integer>> columns =
        IntStream.range(0, size).mapToObj(j -> new TreeSet<>(List.of(j))).toList();
    pattern.accept(
        (row, column, value) -> columns.get(Math.min(row, column)).add(Math.max(row, column)));
    starts = new int[size + 1];
    for (int j = 0; j < size; j++) {
      Integer parent = columns.get(j).higher(j);
      if (parent != null) {
        columns.get(parent).addAll(columns.get(j).tailSet(parent));
      }
      starts[j + 1] = starts[j] + columns.get(j).size();
    }
    rows = columns.stream().flatMap(TreeSet::stream).mapToInt(row -> row).toArray();
  }

  int size() {
    return starts.length - 1;
  }

  int[] starts() {
    return starts;
  }

  int[] rows() {
    return rows;
  }

  /** The matrix of the entries visited. Those above the diagonal are ignored. */
  double[] matrix(Consumer<BoxAxis.Entries> source) {
    double[] entries = new double[rows.length];
    source.accept(
        (row, column, value) -> {
          if (row >= column) {
            entries[Arrays.binarySearch(rows, starts[column], starts[column + 1], row)] += value;
          }
        });
    return entries;
  }

  /**
   * Replaces a matrix by L, with D⁻¹ on the diagonal. An infinite diagonal entry holds its unknown
   * at zero.
   */
  void factor(double[] entries) {
    double[] parts = new double[size()];
    for (int j = 0; j < size(); j++) {
      double pivot = entries[starts[j]];
      double inverse = Math.abs(pivot) <= SINGULAR * parts[j] ? 0 : 1 / pivot;
      entries[starts[j]] = inverse;
      for (int e = starts[j] + 1; e < starts[j + 1]; e++) {
        double factor = entries[e] * inverse;
        parts[rows[e]] += Math.abs(factor * entries[e]);
        for (int below = e, target = starts[rows[e]]; below < starts[j + 1]; below++) {
          while (rows[target] != rows[below]) {
            target++;
          }
          entries[target] -= factor * entries[below];
        }
        entries[e] = factor;
      }
    }
  }

  /** Solves in place, given the factors. */
  void solve(double[] factors, double[] x) {
    for (int j = 0; j < size(); j++) {
      for (int e = starts[j] + 1; e < starts[j + 1]; e++) {
        x[rows[e]] -= factors[e] * x[j];
      }
    }
    for (int j = size() - 1; j >= 0; j--) {
      x[j] *= factors[starts[j]];
      for (int e = starts[j] + 1; e < starts[j + 1]; e++) {
        x[j] -= factors[e] * x[rows[e]];
      }
    }
  }
}
