package org.pycno.partition.mesh;

import java.nio.DoubleBuffer;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pycno.partition.index.Rows;
import org.pycno.partition.mpi.Communicator;
import org.pycno.partition.mpi.NeighborExchange;

/**
 * Keeps the copies of shared nodes in step, talking only to neighbours and allocating nothing. The
 * transfers are collective. Component c of node n is {@code values[offset + c * stride + n]}.
 */
public final class Halo {
  private final Communicator communicator;
  private final Map<Integer, int[]> lentByNeighbor;
  private final Map<Integer, int[]> ghostsByNeighbor;
  private final int[] lent;
  private final int[] ghosts;
  private final NeighborExchange toGhosts;
  private final NeighborExchange toOwners;

  /**
   * Takes, for each rank, the owned nodes that are ghosts there and the ghosts that it owns. Both
   * ranks list the nodes of a pair in the same order.
   */
  Halo(Communicator communicator, int[][] lentByRank, int[][] ghostsByRank) {
    this.communicator = communicator;
    lentByNeighbor = filledRows(lentByRank);
    ghostsByNeighbor = filledRows(ghostsByRank);
    lent = Rows.flatten(lentByRank);
    ghosts = Rows.flatten(ghostsByRank);
    int[] lentCounts = Rows.lengths(lentByRank);
    int[] ghostCounts = Rows.lengths(ghostsByRank);
    toGhosts = new NeighborExchange(communicator, lentCounts, ghostCounts);
    toOwners = new NeighborExchange(communicator, ghostCounts, lentCounts);
  }

  /**
   * One halo for several scalar fields in one array, which then share a message to each neighbour.
   * It takes the array as one component at offset zero.
   */
  public static Halo joining(List<NodeSpace> spaces, List<Integer> offsets) {
    Communicator ranks = spaces.get(0).halo().communicator;
    return new Halo(
        ranks,
        joined(spaces, offsets, Halo::lentByRank),
        joined(spaces, offsets, Halo::ghostsByRank));
  }

  private static int[][] joined(
      List<NodeSpace> spaces, List<Integer> offsets, Function<Halo, int[][]> nodes) {
    List<int[][]> parts = spaces.stream().map(NodeSpace::halo).map(nodes).toList();
    int[][] rows = new int[parts.get(0).length][];
    Arrays.setAll(
        rows,
        rank ->
            IntStream.range(0, spaces.size())
                .flatMap(i -> Arrays.stream(parts.get(i)[rank]).map(node -> offsets.get(i) + node))
                .toArray());
    return rows;
  }

  /** Copies each owner's values to its ghosts. */
  public void update(double[] values, int offset, int components, int stride) {
    startUpdate(values, offset, components, stride);
    finishUpdate(values, offset, components, stride);
  }

  /** The first half of {@link #update}. Until the second, the ghosts must not be read. */
  public void startUpdate(double[] values, int offset, int components, int stride) {
    send(toGhosts, lent, values, offset, components, stride);
  }

  public void finishUpdate(double[] values, int offset, int components, int stride) {
    DoubleBuffer received = toGhosts.finish();
    for (int i = 0; i < ghosts.length; i++) {
      for (int c = 0; c < components; c++) {
        values[offset + c * stride + ghosts[i]] = received.get(i * components + c);
      }
    }
  }

  /** Adds ghosts to their owners, in rank order. The ghosts are then stale. */
  public void accumulate(double[] values, int offset, int components, int stride) {
    startAccumulate(values, offset, components, stride);
    finishAccumulate(values, offset, components, stride);
  }

  /** The first half of {@link #accumulate}. Until the second, only owned values may be added to. */
  public void startAccumulate(double[] values, int offset, int components, int stride) {
    send(toOwners, ghosts, values, offset, components, stride);
  }

  public void finishAccumulate(double[] values, int offset, int components, int stride) {
    combine(values, offset, components, stride, false);
  }

  /** Raises each owner to the largest of its ghosts. The ghosts are then stale. */
  public void maximize(double[] values, int offset, int components, int stride) {
    send(toOwners, ghosts, values, offset, components, stride);
    combine(values, offset, components, stride, true);
  }

  /** How many ranks this one exchanges messages with. */
  public int neighborCount() {
    return (int)
        Stream.concat(lentByNeighbor.keySet().stream(), ghostsByNeighbor.keySet().stream())
            .distinct()
            .count();
  }

  /** The local nodes, owned or ghost, that another rank holds too. */
  BitSet nodes() {
    BitSet nodes = new BitSet();
    IntStream.concat(Arrays.stream(lent), Arrays.stream(ghosts)).forEach(nodes::set);
    return nodes;
  }

  int[][] lentByRank() {
    return allRows(lentByNeighbor);
  }

  int[][] ghostsByRank() {
    return allRows(ghostsByNeighbor);
  }

  /** What a rank keeps must not grow with the number of ranks. */
  private static Map<Integer, int[]> filledRows(int[][] byRank) {
    return IntStream.range(0, byRank.length)
        .filter(rank -> byRank[rank].length > 0)
        .boxed()
        .collect(Collectors.toMap(rank -> rank, rank -> byRank[rank]));
  }

  private int[][] allRows(Map<Integer, int[]> filled) {
    int[] none = new int[0];
    return IntStream.range(0, communicator.size())
        .mapToObj(rank -> filled.getOrDefault(rank, none))
        .toArray(int[][]::new);
  }

  private void combine(double[] values, int offset, int components, int stride, boolean largest) {
    DoubleBuffer received = toOwners.finish();
    for (int i = 0; i < lent.length; i++) {
      for (int c = 0; c < components; c++) {
        int entry = offset + c * stride + lent[i];
        double theirs = received.get(i * components + c);
        values[entry] = largest ? Math.max(values[entry], theirs) : values[entry] + theirs;
      }
    }
  }

  private static void send(
      NeighborExchange exchange,
      int[] nodes,
      double[] values,
      int offset,
      int components,
      int stride) {
    DoubleBuffer outgoing = exchange.prepare(components);
    for (int i = 0; i < nodes.length; i++) {
      for (int c = 0; c < components; c++) {
        outgoing.put(i * components + c, values[offset + c * stride + nodes[i]]);
      }
    }
    exchange.start();
  }
}
