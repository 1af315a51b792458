package org.pycno.partition.mpi;

/**
 * Moves numbers between two arrays that are spread differently over the ranks, in either direction.
 * Among many ranks, none talks to more than about twice the square root of their number. Every
 * method is collective.
 */
public interface Shuffle {
  /**
   * Several components in one array, of which component c starts at {@code offset + c * stride}.
   */
  @SuppressWarnings("ArrayRecordComponent")
  record Block(double[] values, int offset, int stride) {
    /** A single component. */
    public Block(double[] values, int offset) {
      this(values, offset, 0);
    }
  }

  /**
   * Entry {@code from[i]} of this rank's source goes to entry {@code to[i]} on rank {@code
   * ranks[i]}.
   */
  static Shuffle of(Communicator communicator, int[] from, int[] ranks, int[] to) {
    return RelayedShuffle.isWorthwhile(communicator, ranks)
        ? new RelayedShuffle(communicator, from, ranks, to)
        : new DirectShuffle(communicator, from, ranks, to);
  }

  void forward(int components, Block from, Block to);

  /** The same, but adds to the targets, of which several entries may share one. */
  void forwardAdding(int components, Block from, Block to);

  void backward(int components, Block from, Block to);
}
