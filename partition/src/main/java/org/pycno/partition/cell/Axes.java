package org.pycno.partition.cell;

/** The names of the coordinate axes. */
public final class Axes {
  private Axes() {}

  public static String name(int axis) {
    return "xyz".substring(axis, axis + 1);
  }
}
