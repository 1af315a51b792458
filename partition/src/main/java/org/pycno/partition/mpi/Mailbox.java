package org.pycno.partition.mpi;

import static org.pycno.partition.mpi.LibMpi.ABI;
import static org.pycno.partition.mpi.LibMpi.check;

import com.sun.jna.Memory;
import com.sun.jna.Pointer;
import java.nio.ByteBuffer;
import java.util.Optional;
import java.util.function.BooleanSupplier;

/** Whole messages of bytes between ranks, in order, on a native communicator of their own. */
final class Mailbox {
  private static final int TAG = 0;

  private final long comm;
  private final ByteBuffer status = LibMpi.allocate(Abi.STATUS_BYTES);
  private final long statusAddress = LibMpi.address(status);
  private final int[] answer = new int[1];

  Mailbox(long comm) {
    this.comm = comm;
  }

  /** Starts to send. Ask the result whether the message has left, until it says so. */
  BooleanSupplier post(byte[] message, int to) {
    // MPI reads the bytes after this call returns, so they cannot stay on the heap.
    Memory memory = new Memory((long) Long.BYTES + message.length);
    memory.write(Long.BYTES, message, 0, message.length);
    long request = Pointer.nativeValue(memory);
    long data = request + Long.BYTES;
    check(LibMpi.MPI_Isend(data, message.length, ABI.byteType, to, TAG, comm, request));
    return () -> {
      check(LibMpi.MPI_Test(request, answer, ABI.statusIgnore));
      boolean sent = answer[0] != 0;
      if (sent) {
        memory.close();
      }
      return sent;
    };
  }

  /** The next message from any rank, if one is waiting. */
  Optional<ByteBuffer> poll() {
    check(LibMpi.MPI_Iprobe(ABI.anySource, TAG, comm, answer, statusAddress));
    if (answer[0] == 0) {
      return Optional.empty();
    }
    int from = status.getInt(ABI.statusSourceOffset);
    check(LibMpi.MPI_Get_count(statusAddress, ABI.byteType, answer));
    byte[] message = new byte[answer[0]];
    check(
        LibMpi.MPI_Recv(message, message.length, ABI.byteType, from, TAG, comm, ABI.statusIgnore));
    return Optional.of(ByteBuffer.wrap(message));
  }
}
