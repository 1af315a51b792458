package org.pycno.partition.mpi;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.pycno.partition.index.Rows;

/**
 * A shuffle in two hops. The ranks stand in a square, and an entry goes along its sender's row to
 * its receiver's column, and then along that.
 */
final class RelayedShuffle implements Shuffle {
  /** Up to this many messages cost less than moving everything twice. */
  private static final int FEW = 16;

  private final Shuffle toRelays;
  private final Shuffle fromRelays;
  private final int relayed;
  private double[] inTransit = new double[0];

  RelayedShuffle(Communicator communicator, int[] from, int[] ranks, int[] to) {
    int[] relays = Arrays.stream(ranks).map(rank -> relay(communicator, rank)).toArray();
    int[][] byRelay = Rows.group(from.length, communicator.size(), i -> relays[i]);
    int[][] receivers = communicator.exchange(Rows.map(byRelay, i -> ranks[i]));
    int[] targets = Rows.flatten(communicator.exchange(Rows.map(byRelay, i -> to[i])));
    relayed = targets.length;
    fromRelays =
        new DirectShuffle(
            communicator, IntStream.range(0, relayed).toArray(), Rows.flatten(receivers), targets);

    // A relay holds its entries in the order of their senders, and tells each where its own lie.
    int[] next = {0};
    int[] granted = Rows.flatten(communicator.exchange(Rows.map(receivers, receiver -> next[0]++)));
    int[] entries = Rows.flatten(byRelay);
    int[] places = new int[from.length];
    for (int i = 0; i < entries.length; i++) {
      places[entries[i]] = granted[i];
    }
    toRelays = new DirectShuffle(communicator, from, relays, places);
  }

  /** Whether any rank would otherwise have too many receivers. Collective. */
  static boolean isWorthwhile(Communicator communicator, int[] receivers) {
    BitSet distinct = new BitSet();
    Arrays.stream(receivers).forEach(distinct::set);
    return communicator.any(distinct.cardinality() > Math.max(FEW, 2 * side(communicator)));
  }

  private static int side(Communicator communicator) {
    return (int) Math.ceil(Math.sqrt(communicator.size()));
  }

  /** Where the square's last row is too short, the entry goes along the column first. */
  private static int relay(Communicator communicator, int receiver) {
    int side = side(communicator);
    int sender = communicator.rank();
    int inRow = sender / side * side + receiver % side;
    return inRow < communicator.size() ? inRow : receiver / side * side + sender % side;
  }

  @Override
  public void forward(int components, Block from, Block to) {
    Block middle = middle(components);
    toRelays.forward(components, from, middle);
    fromRelays.forward(components, middle, to);
  }

  @Override
  public void forwardAdding(int components, Block from, Block to) {
    Block middle = middle(components);
    toRelays.forward(components, from, middle);
    fromRelays.forwardAdding(components, middle, to);
  }

  @Override
  public void backward(int components, Block from, Block to) {
    Block middle = middle(components);
    fromRelays.backward(components, from, middle);
    toRelays.backward(components, middle, to);
  }

  private Block middle(int components) {
    if (inTransit.length < components * relayed) {
      inTransit = new double[components * relayed];
    }
    return new Block(inTransit, 0, relayed);
  }
}
