package org.pycno.solver.simd;

/** Hands out places in a kernel's one work array, which holds a batch at a time. */
public final class Workspace {
  /**
   * With {@code -XX:ObjectAlignmentInBytes=64}, this element of an array starts a cache line, so no
   * vector straddles two.
   */
  public static final int ALIGNED = 6;

  private int size = ALIGNED;

  /** Reserves rows, with room for the padding that a {@link Table} writes. */
  public int reserve(int rows) {
    int at = size;
    size += Table.padded(rows) * Simd.LANES;
    return at;
  }

  public double[] allocate() {
    return new double[size];
  }
}
