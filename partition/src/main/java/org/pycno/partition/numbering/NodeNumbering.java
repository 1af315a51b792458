package org.pycno.partition.numbering;

/** The nodes of one degree on the whole mesh, whatever the partition. */
public interface NodeNumbering {
  long count();

  /** The canonical numbers of a cell's nodes, in the order of their layout. */
  void numbers(long cell, long[] into);

  /** Writes a node's position at {@code offset}. It is the same, bit for bit, from every cell. */
  void position(long cell, int node, double[] into, int offset);
}
