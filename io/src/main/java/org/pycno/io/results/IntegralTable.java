package org.pycno.io.results;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.pycno.partition.InputException;

/** The integrals of a run: a row per step. A column is NaN in rows that did not have it. */
public final class IntegralTable {
  private final Map<String, double[]> columns = new LinkedHashMap<>();
  private int rowCount;
  private int capacity = 16;

  /** Makes a table from columns of equal length, in the map's order. */
  public static IntegralTable of(Map<String, double[]> columns) {
    IntegralTable table = new IntegralTable();
    table.rowCount = columns.values().stream().mapToInt(values -> values.length).max().orElse(0);
    table.capacity = Math.max(table.capacity, table.rowCount);
    columns.forEach((name, values) -> table.columns.put(name, table.padded(values)));
    return table;
  }

  /** Appends a row, and any columns that are new. */
  public void add(Map<String, Double> row) {
    if (rowCount == capacity) {
      capacity *= 2;
      columns.replaceAll((name, values) -> padded(values));
    }
    row.forEach(
        (name, value) ->
            columns.computeIfAbsent(name, n -> padded(new double[0]))[rowCount] = value);
    rowCount++;
  }

  public List<String> columns() {
    return List.copyOf(columns.keySet());
  }

  public int rowCount() {
    return rowCount;
  }

  public boolean has(String column) {
    return columns.containsKey(column);
  }

  /** A copy of one column. */
  public double[] column(String name) {
    return Arrays.copyOf(stored(name), rowCount);
  }

  public double value(String column, int row) {
    return stored(column)[Objects.checkIndex(row, rowCount)];
  }

  /** A column's value in the last row. */
  public double last(String column) {
    return value(column, rowCount - 1);
  }

  /** Whether a column counts something, and is therefore written as whole numbers. */
  static boolean isCount(String column) {
    return column.equals("step") || column.equals("iterations");
  }

  private double[] stored(String name) {
    double[] values = columns.get(name);
    if (values == null) {
      throw new InputException("The integrals have no column " + name + "; they are " + columns());
    }
    return values;
  }

  private double[] padded(double[] values) {
    double[] padded = Arrays.copyOf(values, capacity);
    Arrays.fill(padded, values.length, capacity, Double.NaN);
    return padded;
  }
}
