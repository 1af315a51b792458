package org.pycno.partition.mpi;

import java.io.OutputStream;
import java.io.PrintStream;
import java.lang.reflect.Array;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import mpi.Datatype;
import mpi.MPI;
import mpi.Request;
import mpjdev.javampjdev.MPJDev;
import org.apache.logging.log4j.Level;
import org.apache.logging.log4j.core.config.Configurator;

/** Moves primitive arrays of any length through MPJ Express. */
final class Mpj {
  /** Elements per message. MPJ Express keeps its buffers for good, in sizes of powers of two. */
  private static final int CHUNK = (1 << 17) - 16;

  private static final int TAG = 1;

  private final int rank;
  private final int size;

  private Mpj(int rank, int size) {
    this.rank = rank;
    this.size = size;
  }

  /** Starts MPJ Express on a native communicator. Collective, and once only. */
  static Mpj start(long comm, int rank, int size) {
    // This also starts Log4j, which must not see the standard error that is silenced below.
    Configurator.setLevel("mpj", Level.OFF);
    MPJDev.dev = new NativeDevice(new Mailbox(comm), rank, size);
    // Without MPJ_HOME, Init prints a stack trace about an optional file and carries on.
    PrintStream error = System.err;
    System.setErr(new PrintStream(OutputStream.nullOutputStream(), false, StandardCharsets.UTF_8));
    try {
      MPI.Init(new String[] {Integer.toString(rank), "", "jna"});
    } finally {
      System.setErr(error);
    }
    return new Mpj(rank, size);
  }

  void broadcast(Object array, int root) {
    int length = Array.getLength(array);
    for (long start = 0; start < length; start += CHUNK) {
      MPI.COMM_WORLD.Bcast(array, (int) start, chunk(length, start), typeOf(array), root);
    }
  }

  /** Joins every rank's array, all equally long, into {@code all}. */
  void allGather(Object mine, Object all) {
    int length = Array.getLength(mine);
    if (length > 0) {
      MPI.COMM_WORLD.Allgather(mine, 0, length, typeOf(mine), all, 0, length, typeOf(all));
    }
  }

  /** Sends {@code outgoing[r]} to, and fills {@code incoming[r]} from, every other rank r. */
  void exchange(Object[] outgoing, Object[] incoming) {
    boolean more = true;
    for (long start = 0; more; start += CHUNK) {
      List<Request> requests = new ArrayList<>();
      for (int step = 1; step < size; step++) {
        int peer = (rank + step) % size;
        Object in = incoming[peer];
        int expected = chunk(Array.getLength(in), start);
        if (expected > 0) {
          requests.add(MPI.COMM_WORLD.Irecv(in, (int) start, expected, typeOf(in), peer, TAG));
        }
        Object out = outgoing[peer];
        int offered = chunk(Array.getLength(out), start);
        if (offered > 0) {
          requests.add(MPI.COMM_WORLD.Isend(out, (int) start, offered, typeOf(out), peer, TAG));
        }
      }
      requests.forEach(Request::Wait);
      more = !requests.isEmpty();
    }
  }

  private static int chunk(int length, long start) {
    return (int) Math.max(0, Math.min(CHUNK, length - start));
  }

  private static Datatype typeOf(Object array) {
    if (array instanceof double[]) {
      return MPI.DOUBLE;
    }
    if (array instanceof long[]) {
      return MPI.LONG;
    }
    return array instanceof int[] ? MPI.INT : MPI.CHAR;
  }
}
