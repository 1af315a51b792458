package org.pycno.partition.mpi;

import java.nio.DoubleBuffer;
import org.pycno.partition.index.Rows;

/** A shuffle with one message to each rank that has anything coming. */
final class DirectShuffle implements Shuffle {
  /** One side's entries: those that stay on this rank, and those that travel, by rank. */
  @SuppressWarnings("ArrayRecordComponent")
  private record Side(int[] staying, int[] travelling, NeighborExchange outwards) {}

  private final Side source;
  private final Side target;

  DirectShuffle(Communicator communicator, int[] from, int[] ranks, int[] to) {
    int[][] byRank = Rows.group(from.length, communicator.size(), i -> ranks[i]);
    int[][] sent = Rows.map(byRank, i -> from[i]);
    int[][] received = communicator.exchange(Rows.map(byRank, i -> to[i]));
    int self = communicator.rank();
    int[] leaving = sent[self];
    int[] arriving = received[self];
    sent[self] = new int[0];
    received[self] = new int[0];
    source =
        new Side(
            leaving,
            Rows.flatten(sent),
            new NeighborExchange(communicator, Rows.lengths(sent), Rows.lengths(received)));
    target =
        new Side(
            arriving,
            Rows.flatten(received),
            new NeighborExchange(communicator, Rows.lengths(received), Rows.lengths(sent)));
  }

  @Override
  public void forward(int components, Block from, Block to) {
    move(components, source, from, target, to, false);
  }

  @Override
  public void forwardAdding(int components, Block from, Block to) {
    move(components, source, from, target, to, true);
  }

  @Override
  public void backward(int components, Block from, Block to) {
    move(components, target, from, source, to, false);
  }

  private static void move(
      int components, Side sender, Block from, Side receiver, Block to, boolean adding) {
    DoubleBuffer outgoing = sender.outwards.prepare(components);
    for (int c = 0; c < components; c++) {
      pack(
          from.values(),
          from.offset() + c * from.stride(),
          sender.travelling,
          outgoing,
          c,
          components);
    }
    sender.outwards.start();
    if (components == 3 && !adding) {
      copyThree(from, sender.staying, to, receiver.staying);
    } else {
      for (int c = 0; c < components; c++) {
        copy(
            from.values(),
            from.offset() + c * from.stride(),
            sender.staying,
            to.values(),
            to.offset() + c * to.stride(),
            receiver.staying,
            adding);
      }
    }
    DoubleBuffer incoming = sender.outwards.finish();
    for (int c = 0; c < components; c++) {
      unpack(
          incoming,
          c,
          components,
          to.values(),
          to.offset() + c * to.stride(),
          receiver.travelling,
          adding);
    }
  }

  /** A velocity's components wait for memory together. */
  private static void copyThree(Block source, int[] from, Block target, int[] to) {
    double[] x = source.values();
    double[] y = target.values();
    int xStride = source.stride();
    int yStride = target.stride();
    for (int i = 0; i < from.length; i++) {
      int read = source.offset() + from[i];
      int write = target.offset() + to[i];
      y[write] = x[read];
      y[write + yStride] = x[read + xStride];
      y[write + 2 * yStride] = x[read + 2 * xStride];
    }
  }

  private static void pack(
      double[] source, int at, int[] from, DoubleBuffer buffer, int first, int stride) {
    for (int i = 0; i < from.length; i++) {
      buffer.put(first + i * stride, source[at + from[i]]);
    }
  }

  private static void unpack(
      DoubleBuffer buffer,
      int first,
      int stride,
      double[] target,
      int at,
      int[] to,
      boolean adding) {
    for (int i = 0; i < to.length; i++) {
      double value = buffer.get(first + i * stride);
      target[at + to[i]] = adding ? target[at + to[i]] + value : value;
    }
  }

  private static void copy(
      double[] source,
      int sourceAt,
      int[] from,
      double[] target,
      int targetAt,
      int[] to,
      boolean adding) {
    for (int i = 0; i < from.length; i++) {
      double value = source[sourceAt + from[i]];
      target[targetAt + to[i]] = adding ? target[targetAt + to[i]] + value : value;
    }
  }
}
