package org.pycno.partition.mpi;

import static org.pycno.partition.mpi.LibMpi.ABI;
import static org.pycno.partition.mpi.LibMpi.check;

import java.lang.reflect.Array;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.pycno.partition.EnvironmentException;
import org.pycno.partition.InputException;

/**
 * All the ranks of the job. Every method that communicates is collective. Reductions call the
 * native MPI and suit a time step; the rest goes through MPJ Express. One thread at a time.
 */
public final class Communicator {
  private static @Nullable Communicator world;
  private static boolean finished;

  private final long direct = duplicateWorld();
  private long exchanges;
  private long messages;
  private long bytes;
  private final int rank;
  private final int size;
  private final int ranksOnThisNode;
  private final boolean firstOnNode;
  private final Reductions reductions = new Reductions(direct);
  private @Nullable Mpj mpj;

  private Communicator() {
    int[] answer = new int[1];
    check(LibMpi.MPI_Comm_rank(direct, answer));
    rank = answer[0];
    check(LibMpi.MPI_Comm_size(direct, answer));
    size = answer[0];
    StartupChecks.checkLauncher(size, System.getenv());
    long[] node = new long[1];
    check(LibMpi.MPI_Comm_split_type(direct, ABI.sharedMemory, rank, ABI.infoNull, node));
    check(LibMpi.MPI_Comm_size(node[0], answer));
    ranksOnThisNode = answer[0];
    check(LibMpi.MPI_Comm_rank(node[0], answer));
    firstOnNode = answer[0] == 0;
    check(LibMpi.MPI_Comm_free(node));
  }

  /** Starts MPI on first use. */
  public static synchronized Communicator world() {
    if (finished) {
      throw new IllegalStateException("MPI cannot start again after shutDown");
    }
    if (world == null) {
      StartupChecks.loadLibrary();
      int[] answer = new int[1];
      check(LibMpi.MPI_Initialized(answer));
      if (answer[0] == 0) {
        check(LibMpi.MPI_Init_thread(0, 0, Abi.THREAD_SERIALIZED, answer));
      }
      world = new Communicator();
    }
    return world;
  }

  /** Ends MPI if it is running. Collective. */
  public static synchronized void shutDown() {
    if (world != null) {

      world = null;
      finished = true;
      check(LibMpi.MPI_Finalize());
    }
  }

  /** Ends every rank at once, from any one of them. Does not return. */
  public static void abort(int exitCode) {
    System.out.flush();
    System.err.flush();
    Communicator running = world;
    if (running != null && running.size > 1) {
      LibMpi.MPI_Abort(ABI.world, exitCode);
    }
    Runtime.getRuntime().halt(exitCode);
  }

  /** The MPI library's name and version, in one line. Does not start MPI. */
  public static String libraryVersion() {
    StartupChecks.loadLibrary();
    return LibMpi.version().split("[,\n]", 2)[0].replaceAll("\\s+", " ");
  }

  /** Whether the library has Open MPI's binary interface, not MPICH's. Does not start MPI. */
  public static boolean isOpenMpi() {
    StartupChecks.loadLibrary();
    return ABI.openMpi;
  }

  public int rank() {
    return rank;
  }

  public int size() {
    return size;
  }

  public boolean isRoot() {
    return rank == 0;
  }

  /** How many ranks share this rank's memory, itself included. */
  public int ranksOnThisNode() {
    return ranksOnThisNode;
  }

  /** Whether this is the lowest of the ranks that share its memory. */
  public boolean isFirstOnNode() {
    return firstOnNode;
  }

  /** MPI_COMM_WORLD, as a 64-bit argument for another native library. */
  public long nativeHandle() {
    return ABI.world;
  }

  /** MPI_INFO_NULL, as a 64-bit argument for another native library. */
  public long nativeInfoNull() {
    return ABI.infoNull;
  }

  public void barrier() {
    check(LibMpi.MPI_Barrier(direct));
  }

  public double sum(double value) {
    return reductions.sum(value);
  }

  public long sum(long value) {
    return reductions.sum(value);
  }

  public void sum(double[] inPlace) {
    reductions.sumAndMax(inPlace, inPlace.length);
  }

  /** The largest value; NaN on every rank if it is NaN on any. */
  public double max(double value) {
    return reductions.max(value);
  }

  /** The smallest value; NaN on every rank if it is NaN on any. */
  public double min(double value) {
    return -reductions.max(-value);
  }

  public boolean any(boolean value) {
    return sum(value ? 1L : 0L) > 0;
  }

  /** Sums the first {@code sums} entries and maximises the rest. */
  public void sumAndMax(double[] inPlace, int sums) {
    reductions.sumAndMax(inPlace, sums);
  }

  /** The sum of the values of all lower ranks. */
  public long exclusiveSum(long value) {
    return reductions.runningSum(value) - value;
  }

  /** Rank 0's text. What the other ranks pass is ignored. */
  public String broadcast(String fromRoot) {
    return broadcastFrom(0, fromRoot);
  }

  public void broadcast(long[] inPlace) {
    mpj().broadcast(inPlace, 0);
  }

  /** Every rank's numbers, of which each has as many, in rank order. It is for set-up only. */
  public double[] allGather(double[] mine) {
    double[] all = new double[Math.multiplyExact(mine.length, size)];
    mpj().allGather(mine, all);
    return all;
  }

  /**
   * Sends {@code outgoing[r]} to rank r, and returns what each rank sent here. Rows may be empty.
   */
  public int[][] exchange(int[][] outgoing) {
    return exchangeRows(outgoing, int[]::new);
  }

  /** See {@link #exchange(int[][])}. */
  public long[][] exchange(long[][] outgoing) {
    return exchangeRows(outgoing, long[]::new);
  }

  /** See {@link #exchange(int[][])}. */
  public double[][] exchange(double[][] outgoing) {
    return exchangeRows(outgoing, double[]::new);
  }

  /**
   * Runs work that does not communicate. If it throws an {@link InputException} or an {@link
   * EnvironmentException} on any rank, every rank throws that of the lowest such rank.
   */
  public void together(Runnable work) {
    List<String> messages = List.of();
    boolean input = false;
    try {
      work.run();
    } catch (InputException mistake) {
      messages = mistake.messages();
      input = true;
    } catch (EnvironmentException fault) {
      messages = List.of(String.valueOf(fault.getMessage()));
    }
    int first = (int) min(messages.isEmpty() ? size : rank);
    if (first == size) {
      return;
    }
    long[] header = {input ? 1 : 0, messages.size()};
    mpj().broadcast(header, first);
    List<String> shared = new ArrayList<>();
    for (int i = 0; i < header[1]; i++) {
      shared.add(broadcastFrom(first, rank == first ? messages.get(i) : ""));
    }
    throw header[0] == 1 ? new InputException(shared) : new EnvironmentException(shared.get(0));
  }

  /** What this rank has sent so far, apart from what PETSc and HDF5 send. */
  public Traffic traffic() {
    return new Traffic(exchanges, messages, bytes, reductions.count());
  }

  void countExchange(int messageCount, long byteCount) {
    exchanges++;
    messages += messageCount;
    bytes += byteCount;
  }

  long directHandle() {
    return direct;
  }

  private String broadcastFrom(int root, String text) {
    int[] length = {rank == root ? text.length() : 0};
    mpj().broadcast(length, root);
    char[] characters = rank == root ? text.toCharArray() : new char[length[0]];
    mpj().broadcast(characters, root);
    return new String(characters);
  }

  private <T> T[] exchangeRows(T[] outgoing, IntFunction<T> newRow) {
    // MPJ's all-to-all sends a message to every rank, so the native one announces the lengths.
    long[] offered = Arrays.stream(outgoing).mapToLong(Array::getLength).toArray();
    long[] expected = new long[size];
    countExchange(size - 1, Long.BYTES * (Arrays.stream(offered).sum() - offered[rank]));
    check(LibMpi.MPI_Alltoall(offered, 1, ABI.longType, expected, 1, ABI.longType, direct));
    T[] incoming = outgoing.clone();
    Arrays.setAll(
        incoming, peer -> peer == rank ? outgoing[peer] : newRow.apply((int) expected[peer]));
    mpj().exchange(outgoing, incoming);
    return incoming;
  }

  private Mpj mpj() {
    if (mpj == null) {
      mpj = Mpj.start(duplicateWorld(), rank, size);
    }
    return mpj;
  }

  /** A communicator whose messages cannot meet PETSc's, and whose errors come back to us. */
  private static long duplicateWorld() {
    long[] copy = new long[1];
    check(LibMpi.MPI_Comm_dup(ABI.world, copy));
    check(LibMpi.MPI_Comm_set_errhandler(copy[0], ABI.errorsReturn));
    return copy[0];
  }
}
