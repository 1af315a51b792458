package org.pycno.partition.index;

import java.util.Arrays;
import java.util.function.IntToLongFunction;
import java.util.function.IntUnaryOperator;
import java.util.function.LongToIntFunction;

/** Tables with a row for each rank, as {@code Communicator.exchange} takes them. */
public final class Rows {
  private Rows() {}

  /** Deals the items 0 to {@code items - 1} into rows, in order. A negative row drops the item. */
  public static int[][] group(int items, int rowCount, IntUnaryOperator rowOf) {
    int[] lengths = new int[rowCount];
    for (int item = 0; item < items; item++) {
      int row = rowOf.applyAsInt(item);
      if (row >= 0) {
        lengths[row]++;
      }
    }
    int[][] rows = Arrays.stream(lengths).mapToObj(int[]::new).toArray(int[][]::new);
    for (int item = items - 1; item >= 0; item--) {
      int row = rowOf.applyAsInt(item);
      if (row >= 0) {
        rows[row][--lengths[row]] = item;
      }
    }
    return rows;
  }

  public static int[][] map(int[][] rows, IntUnaryOperator function) {
    return Arrays.stream(rows)
        .map(row -> Arrays.stream(row).map(function).toArray())
        .toArray(int[][]::new);
  }

  public static long[][] mapToLong(int[][] rows, IntToLongFunction function) {
    return Arrays.stream(rows)
        .map(row -> Arrays.stream(row).mapToLong(function).toArray())
        .toArray(long[][]::new);
  }

  public static int[][] mapToInt(long[][] rows, LongToIntFunction function) {
    return Arrays.stream(rows)
        .map(row -> Arrays.stream(row).mapToInt(function).toArray())
        .toArray(int[][]::new);
  }

  public static int[] lengths(int[][] rows) {
    return Arrays.stream(rows).mapToInt(row -> row.length).toArray();
  }

  public static int[] flatten(int[][] rows) {
    return Arrays.stream(rows).flatMapToInt(Arrays::stream).toArray();
  }
}
