package org.pycno.partition.mpi;

import static org.pycno.partition.mpi.LibMpi.ABI;
import static org.pycno.partition.mpi.LibMpi.check;

import com.sun.jna.Memory;
import com.sun.jna.Pointer;
import java.nio.ByteBuffer;
import java.nio.DoubleBuffer;
import java.util.stream.IntStream;

/**
 * A fixed pattern of messages to and from a few ranks, by the native MPI and without allocation.
 * Call {@link #prepare}, fill what it returns, then {@link #start} and {@link #finish}.
 */
public final class NeighborExchange {
  private static final int TAG = 1;

  private final Communicator communicator;
  private final long comm;
  private final Side outgoing;
  private final Side incoming;
  private final Memory requests;
  private int width;

  /** Takes the number of items that go to, and come from, each rank. */
  public NeighborExchange(Communicator communicator, int[] sendCounts, int[] receiveCounts) {
    this.communicator = communicator;
    comm = communicator.directHandle();
    outgoing = new Side(sendCounts);
    incoming = new Side(receiveCounts);
    requests = new Memory((1L + outgoing.peers + incoming.peers) * ABI.handleBytes);
  }

  /** Room for the outgoing items in rank order, each of {@code doublesPerItem} adjacent numbers. */
  public DoubleBuffer prepare(int doublesPerItem) {
    width = doublesPerItem;
    outgoing.reserve(width);
    incoming.reserve(width);
    return outgoing.values;
  }

  /** Starts sending what was prepared, and returns at once. */
  public void start() {
    communicator.countExchange(
        outgoing.peers, (long) outgoing.starts[outgoing.peers] * width * Double.BYTES);
    long request = Pointer.nativeValue(requests);
    for (int peer = 0; peer < incoming.peers; peer++, request += ABI.handleBytes) {
      long data = incoming.address(peer, width);
      int count = incoming.count(peer, width);
      check(
          LibMpi.MPI_Irecv(data, count, ABI.doubleType, incoming.ranks[peer], TAG, comm, request));
    }
    for (int peer = 0; peer < outgoing.peers; peer++, request += ABI.handleBytes) {
      long data = outgoing.address(peer, width);
      int count = outgoing.count(peer, width);
      check(
          LibMpi.MPI_Isend(data, count, ABI.doubleType, outgoing.ranks[peer], TAG, comm, request));
    }
  }

  /** Waits for the messages, and returns what arrived, laid out as what was sent. */
  public DoubleBuffer finish() {
    check(
        LibMpi.MPI_Waitall(
            incoming.peers + outgoing.peers, Pointer.nativeValue(requests), ABI.statusIgnore));
    return incoming.values;
  }

  /** One direction: its peers, and a buffer with a stretch for each. */
  private static final class Side {
    final int[] ranks;
    final int peers;
    private final int[] starts;
    DoubleBuffer values = DoubleBuffer.allocate(0);
    private long base;

    Side(int[] counts) {
      ranks = IntStream.range(0, counts.length).filter(rank -> counts[rank] > 0).toArray();
      peers = ranks.length;
      starts = new int[peers + 1];
      for (int peer = 0; peer < peers; peer++) {
        starts[peer + 1] = Math.addExact(starts[peer], counts[ranks[peer]]);
      }
    }

    void reserve(int width) {
      long needed = (long) starts[peers] * width;
      if (values.capacity() < needed) {
        ByteBuffer bytes = LibMpi.allocate(needed * Double.BYTES);
        base = LibMpi.address(bytes);
        values = bytes.asDoubleBuffer();
      }
    }

    long address(int peer, int width) {
      return base + (long) starts[peer] * width * Double.BYTES;
    }

    int count(int peer, int width) {
      return (starts[peer + 1] - starts[peer]) * width;
    }
  }
}
