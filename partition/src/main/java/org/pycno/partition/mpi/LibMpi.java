package org.pycno.partition.mpi;

import com.sun.jna.Native;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Pointer;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.pycno.partition.EnvironmentException;
import org.pycno.partition.nativelib.NativeLibraries;

/**
 * The functions of libmpi. Handles, and addresses that outlive a call, are {@code long}. A handle
 * is returned into a zeroed {@code long[1]}, which suits both widths on a little-endian machine.
 */
final class LibMpi {
  /** The larger of the two values of MPI_MAX_LIBRARY_VERSION_STRING; error texts are shorter. */
  private static final int TEXT_BYTES = 8192;

  private static final NativeLibrary LIBRARY = NativeLibraries.MPI.load();
  static final Abi ABI = new Abi(LIBRARY);

  static {
    Native.register(LibMpi.class, LIBRARY);
  }

  private LibMpi() {}

  static void check(int code) {
    if (code != 0) {
      byte[] text = new byte[TEXT_BYTES];
      boolean known = MPI_Error_string(code, text, new int[1]) == 0;
      throw new EnvironmentException("MPI failed: " + (known ? Native.toString(text) : code));
    }
  }

  static String version() {
    byte[] text = new byte[TEXT_BYTES];
    check(MPI_Get_library_version(text, new int[1]));
    return Native.toString(text);
  }

  /** Memory that MPI may use between calls, freed when the buffer is collected. */
  static ByteBuffer allocate(long bytes) {
    return ByteBuffer.allocateDirect(Math.toIntExact(Math.max(bytes, Long.BYTES)))
        .order(ByteOrder.nativeOrder());
  }

  static long address(ByteBuffer direct) {
    return Pointer.nativeValue(Native.getDirectBufferPointer(direct));
  }

  static native int MPI_Init_thread(long argc, long argv, int required, int[] provided);

  static native int MPI_Initialized(int[] flag);

  static native int MPI_Finalize();

  static native int MPI_Abort(long comm, int exitCode);

  static native int MPI_Get_library_version(byte[] text, int[] length);

  static native int MPI_Error_string(int code, byte[] text, int[] length);

  static native int MPI_Comm_rank(long comm, int[] rank);

  static native int MPI_Comm_size(long comm, int[] size);

  static native int MPI_Comm_dup(long comm, long[] copy);

  static native int MPI_Comm_split_type(long comm, int type, int key, long info, long[] part);

  static native int MPI_Comm_free(long[] comm);

  static native int MPI_Comm_set_errhandler(long comm, long handler);

  static native int MPI_Barrier(long comm);

  static native int MPI_Allreduce(long in, long out, int count, long type, long op, long comm);

  static native int MPI_Scan(long in, long out, int count, long type, long op, long comm);

  static native int MPI_Alltoall(
      long[] in, int inCount, long inType, long[] out, int outCount, long outType, long comm);

  static native int MPI_Isend(
      long data, int count, long type, int to, int tag, long comm, long request);

  static native int MPI_Irecv(
      long data, int count, long type, int from, int tag, long comm, long request);

  static native int MPI_Recv(
      byte[] data, int count, long type, int from, int tag, long comm, long status);

  static native int MPI_Iprobe(int from, int tag, long comm, int[] flag, long status);

  static native int MPI_Get_count(long status, long type, int[] count);

  static native int MPI_Test(long request, int[] flag, long status);

  static native int MPI_Waitall(int count, long requests, long statuses);
}
