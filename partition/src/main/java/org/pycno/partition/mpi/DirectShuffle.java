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
    move(components, source, from, target, to);
  }

  @Override
  public void backward(int components, Block from, Block to) {
    move(components, target, from, source, to);
  }

  private static void move(int components, Side sender, Block from, Side receiver, Block to) {
    DoubleBuffer outgoing = sender.outwards.prepare(components);
    for (int c = 0; c < components; c++) {
      int first = from.offset() + c * from.stride();
      for (int i = 0; i < sender.travelling.length; i++) {
        outgoing.put(i * components + c, from.values()[first + sender.travelling[i]]);
      }
    }
    sender.outwards.start();
    for (int c = 0; c < components; c++) {
      copy(
          from.values(),
          from.offset() + c * from.stride(),
          sender.staying,
          to.values(),
          to.offset() + c * to.stride(),
          receiver.staying);
    }
    DoubleBuffer incoming = sender.outwards.finish();
    for (int c = 0; c < components; c++) {
      int first = to.offset() + c * to.stride();
      for (int i = 0; i < receiver.travelling.length; i++) {
        to.values()[first + receiver.travelling[i]] = incoming.get(i * components + c);
      }
    }
  }

  private static void copy(
      double[] source, int sourceAt, int[] from, double[] target, int targetAt, int[] to) {
    for (int i = 0; i < from.length; i++) {
      target[targetAt + to[i]] = source[sourceAt + from[i]];
    }
  }
}
