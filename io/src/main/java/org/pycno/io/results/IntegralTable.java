package org.pycno.io.results;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.pycno.partition.InputException;
import org.pycno.solver.diagnostics.Columns;

/** The integrals of a run: a row per step. A column is NaN in rows that did not have it. */
public final class IntegralTable {
  /** Columns grow by pages, so that a long run never copies them and leaves no garbage. */
  private static final int PAGE = 512;

  private final Map<String, List<double[]>> columns = new LinkedHashMap<>();
  private int rowCount;

  /** Makes a table from columns of equal length, in the map's order. */
  public static IntegralTable of(Map<String, double[]> columns) {
    IntegralTable table = new IntegralTable();
    columns.forEach(
        (name, values) -> {
          List<double[]> pages = table.open(name);
          for (int row = 0; row < values.length; row++) {
            set(pages, row, values[row]);
          }
          table.rowCount = Math.max(table.rowCount, values.length);
        });
    return table;
  }

  /** Appends a row, and any columns that are new. */
  public void add(Map<String, Double> row) {
    row.forEach((name, value) -> set(open(name), rowCount, value));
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
    List<double[]> pages = stored(name);
    double[] values = new double[rowCount];
    Arrays.setAll(values, row -> get(pages, row));
    return values;
  }

  public double value(String column, int row) {
    return get(stored(column), Objects.checkIndex(row, rowCount));
  }

  /** A column's value in the last row. */
  public double last(String column) {
    return value(column, rowCount - 1);
  }

  /** Whether a column counts something, and is therefore written as whole numbers. */
  static boolean isCount(String column) {
    return column.equals(Columns.STEP) || column.equals(Columns.ITERATIONS);
  }

  private List<double[]> stored(String name) {
    List<double[]> pages = columns.get(name);
    if (pages == null) {
      throw new InputException("The integrals have no column " + name + "; they are " + columns());
    }
    return pages;
  }

  private List<double[]> open(String name) {
    return columns.computeIfAbsent(name, absent -> new ArrayList<>());
  }

  private static double get(List<double[]> pages, int row) {
    return row / PAGE < pages.size() ? pages.get(row / PAGE)[row % PAGE] : Double.NaN;
  }

  private static void set(List<double[]> pages, int row, double value) {
    while (pages.size() <= row / PAGE) {
      double[] page = new double[PAGE];
      Arrays.fill(page, Double.NaN);
      pages.add(page);
    }
    pages.get(row / PAGE)[row % PAGE] = value;
  }
}
