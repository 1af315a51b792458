package org.pycno.io.results;

import java.io.BufferedWriter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.pycno.partition.InputException;

/** The text of integrals.csv. Every number reads back to the same bits. */
public final class IntegralsCsv {
  private IntegralsCsv() {}

  public static void write(Path file, IntegralTable table) throws IOException {
    try (BufferedWriter out = Files.newBufferedWriter(file)) {
      out.write(String.join(",", table.columns()) + "\n");
      for (int row = 0; row < table.rowCount(); row++) {
        out.write(line(table, row));
      }
    }
  }

  /** Adds a table's rows, from one of them on, to a file that has those before. */
  public static void append(Path file, IntegralTable table, int firstRow) throws IOException {
    try (BufferedWriter out = Files.newBufferedWriter(file, StandardOpenOption.APPEND)) {
      for (int row = firstRow; row < table.rowCount(); row++) {
        out.write(line(table, row));
      }
    }
  }

  static String line(IntegralTable table, int row) {
    return table.columns().stream()
        .map(column -> format(column, table.value(column, row)))
        .collect(Collectors.joining(",", "", "\n"));
  }

  /** Reads the complete lines: a run in progress may be part of the way through the last one. */
  static IntegralTable read(Path file) throws IOException {
    String text = Files.readString(file);
    List<String> lines = text.substring(0, text.lastIndexOf('\n') + 1).lines().toList();
    if (lines.isEmpty()) {
      throw new InputException(file + " is empty.");
    }
    String[] names = lines.get(0).replace("\uFEFF", "").split(",", -1);
    double[][] values = new double[names.length][lines.size() - 1];
    for (int line = 1; line < lines.size(); line++) {
      String[] cells = lines.get(line).split(",", -1);
      String place = file + ":" + (line + 1) + ": ";
      if (cells.length != names.length) {
        throw new InputException(place + cells.length + " values for " + names.length + " columns");
      }
      for (int column = 0; column < names.length; column++) {
        values[column][line - 1] = parse(cells[column], place);
      }
    }
    Map<String, double[]> columns = new LinkedHashMap<>();
    for (int column = 0; column < names.length; column++) {
      columns.put(names[column], values[column]);
    }
    return IntegralTable.of(columns);
  }

  private static String format(String column, double value) {
    return IntegralTable.isCount(column) && value == Math.rint(value)
        ? Long.toString((long) value)
        : Double.toString(value);
  }

  private static double parse(String cell, String place) {
    try {
      return Double.parseDouble(cell);
    } catch (NumberFormatException e) {
      throw new InputException(place + "\"" + cell + "\" is not a number");
    }
  }
}
