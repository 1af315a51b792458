package org.pycno.partition.mpi;

import static org.pycno.partition.mpi.LibMpi.ABI;
import static org.pycno.partition.mpi.LibMpi.check;

import com.sun.jna.Pointer;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.Map;

/** All-reduce by the native MPI, through one reused buffer. */
final class Reductions {
  private final long comm;
  private final LibMpi.UserFunction combiner = this::combine;
  private final long sumAndMax;
  private final Map<Integer, Long> recordTypes = new HashMap<>();
  private ByteBuffer buffer = LibMpi.allocate(1024);
  private long address = LibMpi.address(buffer);
  private int recordLength;
  private int recordSums;

  Reductions(long comm) {
    this.comm = comm;
    long[] operation = new long[1];
    check(LibMpi.MPI_Op_create(combiner, 1, operation));
    sumAndMax = operation[0];
  }

  long reduce(long value, long operation) {
    buffer.putLong(0, value);
    allReduce(1, ABI.longType, operation);
    return buffer.getLong(0);
  }

  double sum(double value) {
    buffer.putDouble(0, value);
    allReduce(1, ABI.doubleType, ABI.sum);
    return buffer.getDouble(0);
  }

  /** Compares as integers, because MPI_MAX may hand a NaN to some ranks and not to others. */
  double max(double value) {
    long largest = reduce(ordered(Double.doubleToLongBits(value)), ABI.max);
    return Double.longBitsToDouble(ordered(largest));
  }

  void sumAndMax(double[] values, int sums) {
    if (buffer.capacity() / Double.BYTES < values.length) {
      buffer = LibMpi.allocate((long) values.length * Double.BYTES);
      address = LibMpi.address(buffer);
    }
    for (int i = 0; i < values.length; i++) {
      buffer.putDouble(i * Double.BYTES, values[i]);
    }
    if (sums == values.length) {
      allReduce(sums, ABI.doubleType, ABI.sum);
    } else {
      // Sent as one record, so that MPI cannot cut it into pieces for the combiner.
      recordLength = values.length;
      recordSums = sums;
      allReduce(1, recordTypes.computeIfAbsent(values.length, Reductions::recordType), sumAndMax);
    }
    for (int i = 0; i < values.length; i++) {
      values[i] = buffer.getDouble(i * Double.BYTES);
    }
  }

  /** MPICH warns of handles that are still alive at the end. */
  void release() {
    recordTypes.values().forEach(type -> check(LibMpi.MPI_Type_free(new long[] {type})));
    check(LibMpi.MPI_Op_free(new long[] {sumAndMax}));
  }

  private void allReduce(int count, long type, long operation) {
    check(LibMpi.MPI_Allreduce(ABI.inPlace, address, count, type, operation, comm));
  }

  private void combine(Pointer in, Pointer inOut, Pointer count, Pointer unusedType) {
    int length = count.getInt(0) * recordLength;
    double[] theirs = in.getDoubleArray(0, length);
    double[] ours = inOut.getDoubleArray(0, length);
    for (int i = 0; i < length; i++) {
      ours[i] = i < recordSums ? ours[i] + theirs[i] : Math.max(ours[i], theirs[i]);
    }
    inOut.write(0, ours, 0, length);
  }

  private static long recordType(int length) {
    long[] type = new long[1];
    check(LibMpi.MPI_Type_contiguous(length, ABI.doubleType, type));
    check(LibMpi.MPI_Type_commit(type));
    return type[0];
  }

  /** Makes a double's bits sort as the double does, with NaN last. It is its own inverse. */
  private static long ordered(long bits) {
    return bits < 0 ? bits ^ Long.MAX_VALUE : bits;
  }
}
