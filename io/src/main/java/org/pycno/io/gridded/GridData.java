package org.pycno.io.gridded;

import java.util.Arrays;
import java.util.List;

/**
 * An array as a file means it.
 *
 * @param values with the last index fastest, and NaN where the file has none
 * @param indices the slowest first
 */
public record GridData(double[] values, List<Index> indices) {
  /**
   * One index of the array.
   *
   * @param coordinates where the file puts each point; empty if it does not say
   */
  public record Index(int length, double[] coordinates) {}

  /** Keeps one component of a vector, whose components are the last index. */
  GridData component(int component) {
    int count = indices.get(indices.size() - 1).length();
    double[] kept = new double[values.length / count];
    Arrays.setAll(kept, point -> values[point * count + component]);
    return new GridData(kept, indices.subList(0, indices.size() - 1));
  }

  int[] shape() {
    return indices.stream().mapToInt(Index::length).toArray();
  }
}
