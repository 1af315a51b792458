package org.pycno.partition.mpi;

import com.sun.jna.NativeLibrary;
import com.sun.jna.Pointer;

/**
 * The constants of mpi.h, which MPI's two binary interfaces define differently. Open MPI's handles
 * are addresses of symbols. Those of MPICH, and of Intel MPI, Cray MPICH and MVAPICH, are fixed
 * 32-bit integers. Either travels in a 64-bit argument.
 */
final class Abi {
  /** Room for an MPI_Status: 24 bytes in Open MPI and 20 in MPICH. */
  static final int STATUS_BYTES = 32;

  static final int THREAD_SERIALIZED = 2;

  final boolean openMpi;
  final long world;
  final long infoNull;
  final long errorsReturn;
  final long byteType;
  final long longType;
  final long doubleType;
  final long sum;
  final long max;
  final long inPlace;
  final long statusIgnore;
  final int anySource;
  final int sharedMemory;
  final int statusSourceOffset;
  final int handleBytes;

  private final NativeLibrary library;

  Abi(NativeLibrary library) {
    this.library = library;
    openMpi = defines(library, "ompi_mpi_comm_world");
    world = handle("ompi_mpi_comm_world", 0x44000000);
    infoNull = handle("ompi_mpi_info_null", 0x1c000000);
    errorsReturn = handle("ompi_mpi_errors_return", 0x54000001);
    byteType = handle("ompi_mpi_byte", 0x4c00010d);
    longType = handle("ompi_mpi_int64_t", 0x4c00083a);
    doubleType = handle("ompi_mpi_double", 0x4c00080b);
    sum = handle("ompi_mpi_op_sum", 0x58000003);
    max = handle("ompi_mpi_op_max", 0x58000001);
    inPlace = openMpi ? 1 : -1;
    statusIgnore = openMpi ? 0 : 1;
    anySource = openMpi ? -1 : -2;
    sharedMemory = openMpi ? 0 : 1;
    statusSourceOffset = openMpi ? 0 : 8;
    handleBytes = openMpi ? Long.BYTES : Integer.BYTES;
  }

  private long handle(String openMpiSymbol, int mpichValue) {
    return openMpi
        ? Pointer.nativeValue(library.getGlobalVariableAddress(openMpiSymbol))
        : mpichValue;
  }

  private static boolean defines(NativeLibrary library, String symbol) {
    try {
      library.getGlobalVariableAddress(symbol);
      return true;
    } catch (UnsatisfiedLinkError absent) {
      return false;
    }
  }
}
