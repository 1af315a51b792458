package org.pycno.partition.mpi;

/**
 * What one rank has sent.
 *
 * @param exchanges rounds of messages to other ranks, each of which it had to wait for
 * @param reductions operations in which all ranks take part
 */
public record Traffic(long exchanges, long messages, long bytes, long reductions) {
  public static final Traffic NONE = new Traffic(0, 0, 0, 0);

  public Traffic since(Traffic earlier) {
    return new Traffic(
        exchanges - earlier.exchanges,
        messages - earlier.messages,
        bytes - earlier.bytes,
        reductions - earlier.reductions);
  }
}
