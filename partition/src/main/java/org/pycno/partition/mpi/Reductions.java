package org.pycno.partition.mpi;

import static org.pycno.partition.mpi.LibMpi.ABI;
import static org.pycno.partition.mpi.LibMpi.check;

import java.nio.ByteBuffer;

/** Reductions by the native MPI and its own operations, through one reused buffer. */
final class Reductions {
  private final long comm;
  private ByteBuffer buffer = LibMpi.allocate(1024);
  private long address = LibMpi.address(buffer);
  private long count;

  Reductions(long comm) {
    this.comm = comm;
  }

  /** How many there have been. */
  long count() {
    return count;
  }

  long sum(long value) {
    buffer.putLong(0, value);
    allReduce(0, 1, ABI.longType, ABI.sum);
    return buffer.getLong(0);
  }

  /** Over this rank and all lower ones. */
  long runningSum(long value) {
    count++;
    buffer.putLong(0, value);
    check(LibMpi.MPI_Scan(ABI.inPlace, address, 1, ABI.longType, ABI.sum, comm));
    return buffer.getLong(0);
  }

  double sum(double value) {
    buffer.putDouble(0, value);
    allReduce(0, 1, ABI.doubleType, ABI.sum);
    return buffer.getDouble(0);
  }

  double max(double value) {
    buffer.putLong(0, ordered(Double.doubleToLongBits(value)));
    allReduce(0, 1, ABI.longType, ABI.max);
    return Double.longBitsToDouble(ordered(buffer.getLong(0)));
  }

  void sumAndMax(double[] values, int sums) {
    if (buffer.capacity() / Double.BYTES < values.length) {
      buffer = LibMpi.allocate((long) values.length * Double.BYTES);
      address = LibMpi.address(buffer);
    }
    for (int i = 0; i < values.length; i++) {
      long bits = Double.doubleToLongBits(values[i]);
      buffer.putLong(i * Double.BYTES, i < sums ? bits : ordered(bits));
    }
    allReduce(0, sums, ABI.doubleType, ABI.sum);
    allReduce(sums, values.length - sums, ABI.longType, ABI.max);
    for (int i = 0; i < values.length; i++) {
      long bits = buffer.getLong(i * Double.BYTES);
      values[i] = Double.longBitsToDouble(i < sums ? bits : ordered(bits));
    }
  }

  private void allReduce(int first, int length, long type, long operation) {
    if (length > 0) {
      count++;
      check(
          LibMpi.MPI_Allreduce(
              ABI.inPlace, address + (long) first * Double.BYTES, length, type, operation, comm));
    }
  }

  /**
   * Makes a double's bits sort as the double does, with NaN last, and is its own inverse. Doubles
   * are compared as integers, because MPI_MAX may hand a NaN to some ranks and not to others.
   */
  private static long ordered(long bits) {
    return bits < 0 ? bits ^ Long.MAX_VALUE : bits;
  }
}
