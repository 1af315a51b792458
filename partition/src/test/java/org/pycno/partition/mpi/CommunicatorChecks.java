package org.pycno.partition.mpi;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.DoubleBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import mpi.MPI;
import mpi.Status;
import org.pycno.partition.EnvironmentException;
import org.pycno.partition.InputException;
import org.pycno.partition.OnRanks;

/** What each rank asserts about message passing. */
public final class CommunicatorChecks {
  /** Longer than two of the pieces that a message is cut into. */
  private static final int LONG_MESSAGE = 300_000;

  private final Communicator world = Communicator.world();
  private final int rank = world.rank();
  private final int size = world.size();

  private CommunicatorChecks() {}

  public static void main(String[] arguments) {
    OnRanks.asRank(() -> run(Integer.parseInt(arguments[0])));
  }

  /** Runs every check, on a job that should have this many ranks. */
  public static void run(int ranks) {
    CommunicatorChecks checks = new CommunicatorChecks();
    assertEquals(ranks, checks.size);
    assertEquals(ranks, checks.world.ranksOnThisNode());
    checks.reductions();
    checks.broadcastsAndGathers();
    checks.unevenExchange();
    checks.ring();
    checks.shuffles();
    checks.wildcardsInMpj();
    checks.sharedFailures();
    if (checks.world.isRoot()) {
      System.out.println(Communicator.libraryVersion());
    }
  }

  private void reductions() {
    long triangle = size * (size - 1L) / 2;
    assertEquals(triangle << 33, world.sum((long) rank << 33));
    assertEquals(triangle / 2.0, world.sum(rank / 2.0));
    assertEquals(-1.5, world.max(-1.5 - rank));
    assertEquals(-0.5 - size, world.min(-1.5 - rank));
    assertEquals(Double.NaN, world.max(rank == size / 2 ? Double.NaN : rank));
    assertEquals(Double.NaN, world.min(rank == size / 2 ? Double.NaN : rank));
    assertTrue(world.any(rank == size - 1));
    assertFalse(world.any(false));
    for (int length : new int[] {2, 7, 40_000}) {
      double[] values = new double[length];
      Arrays.setAll(values, i -> rank + i);
      world.sumAndMax(values, length / 2);
      double[] expected = new double[length];
      Arrays.setAll(expected, i -> i < length / 2 ? triangle + (long) size * i : size - 1 + i);
      assertArrayEquals(expected, values);
    }
    world.barrier();
  }

  private void broadcastsAndGathers() {
    assertEquals("ρ ≥ 0", world.broadcast(world.isRoot() ? "ρ ≥ 0" : "other"));
    assertEquals("", world.broadcast(""));
    long[] values = world.isRoot() ? message(0, 0, LONG_MESSAGE) : new long[LONG_MESSAGE];
    world.broadcast(values);
    assertArrayEquals(message(0, 0, LONG_MESSAGE), values);
    assertEquals((rank * (rank - 1L) / 2) << 32, world.exclusiveSum((long) rank << 32));
    assertArrayEquals(
        LongStream.range(0, 2L * size).asDoubleStream().toArray(),
        world.allGather(new double[] {2.0 * rank, 2.0 * rank + 1}));
  }

  private void unevenExchange() {
    int[] lengths = {3, LONG_MESSAGE, 0};
    long[][] outgoing = new long[size][];
    Arrays.setAll(outgoing, to -> message(rank, to, lengths[(2 * rank + to) % 3]));
    long[][] incoming = world.exchange(outgoing);
    for (int from = 0; from < size; from++) {
      assertArrayEquals(message(from, rank, lengths[(2 * from + rank) % 3]), incoming[from]);
    }
  }

  private void ring() {
    int previous = (rank + size - 1) % size;
    int[] sends = new int[size];
    int[] receives = new int[size];
    sends[(rank + 1) % size] = 1;
    receives[previous] = 1;
    NeighborExchange exchange = new NeighborExchange(world, sends, receives);
    for (int width : new int[] {1, 50_000, 2}) {
      exchange.prepare(width).put(width - 1, rank + width);
      exchange.start();
      DoubleBuffer received = exchange.finish();
      assertEquals(previous + width, received.get(width - 1));
    }
  }

  /** Every rank sends entry r to rank r, in two components: a transposition. */
  private void shuffles() {
    int[] all = IntStream.range(0, size).toArray();
    int[] places = IntStream.range(0, size).map(to -> rank).toArray();
    double[] source = IntStream.range(0, 2 * size).mapToDouble(i -> 1000 * rank + i).toArray();
    for (Shuffle shuffle :
        List.of(
            new DirectShuffle(world, all, all, places),
            new RelayedShuffle(world, all, all, places))) {
      double[] target = new double[2 * size];
      shuffle.forward(2, new Shuffle.Block(source, 0, size), new Shuffle.Block(target, 0, size));
      assertArrayEquals(
          IntStream.range(0, 2 * size)
              .mapToDouble(i -> 1000 * (i % size) + rank + i / size * size)
              .toArray(),
          target);
      double[] back = new double[2 * size];
      shuffle.backward(2, new Shuffle.Block(target, 0, size), new Shuffle.Block(back, 0, size));
      assertArrayEquals(source, back);
    }
  }

  private void wildcardsInMpj() {
    assertEquals(rank, MPI.COMM_WORLD.Rank());
    int previous = (rank + size - 1) % size;
    MPI.COMM_WORLD.Send(new int[] {rank, 7}, 0, 2, MPI.INT, (rank + 1) % size, 100 + rank);
    assertEquals(2, MPI.COMM_WORLD.Probe(previous, MPI.ANY_TAG).Get_count(MPI.INT));
    int[] received = new int[2];
    Status status = MPI.COMM_WORLD.Recv(received, 0, 2, MPI.INT, MPI.ANY_SOURCE, 100 + previous);
    assertEquals(previous, status.source);
    assertArrayEquals(new int[] {previous, 7}, received);
  }

  private void sharedFailures() {
    List<String> messages = List.of("first", "second\nline");
    assertEquals(
        messages,
        assertThrows(InputException.class, () -> failOnLastRank(new InputException(messages)))
            .messages());
    EnvironmentException full = new EnvironmentException("disk full");
    assertEquals(
        "disk full",
        assertThrows(EnvironmentException.class, () -> failOnLastRank(full)).getMessage());
  }

  private void failOnLastRank(RuntimeException failure) {
    world.together(
        () -> {
          if (rank == size - 1) {
            throw failure;
          }
        });
  }

  private static long[] message(int from, int to, int length) {
    return LongStream.range(0, length).map(i -> (i << 32) + from * 100L + to).toArray();
  }
}
