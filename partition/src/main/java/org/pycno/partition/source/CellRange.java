package org.pycno.partition.source;

/** A brick of a box's cells: a half-open range of blocks on each axis, then one of simplices. */
public final class CellRange {
  private final int[] start;
  private final int[] end;

  public CellRange(int[] start, int[] end) {
    this.start = start;
    this.end = end;
  }

  public int start(int axis) {
    return start[axis];
  }

  public int end(int axis) {
    return end[axis];
  }

  public int length(int axis) {
    return end[axis] - start[axis];
  }

  public long size() {
    long size = 1;
    for (int axis = 0; axis < start.length; axis++) {
      size *= Math.max(0, end[axis] - start[axis]);
    }
    return size;
  }

  /** The part from {@code from} up to {@code to} on one axis, which may be empty. */
  public CellRange clip(int axis, int from, int to) {
    CellRange part = new CellRange(start.clone(), end.clone());
    part.start[axis] = Math.max(start[axis], from);
    part.end[axis] = Math.min(end[axis], to);
    return part;
  }

  /** The smallest range that holds this one and the other. */
  public CellRange span(CellRange other) {
    CellRange both = new CellRange(start.clone(), end.clone());
    for (int axis = 0; axis < start.length; axis++) {
      both.start[axis] = Math.min(start[axis], other.start[axis]);
      both.end[axis] = Math.max(end[axis], other.end[axis]);
    }
    return both;
  }
}
