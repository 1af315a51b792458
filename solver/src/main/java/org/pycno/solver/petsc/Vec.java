package org.pycno.solver.petsc;

import static org.pycno.solver.petsc.Petsc.check;

import com.sun.jna.Pointer;
import com.sun.jna.ptr.PointerByReference;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.pycno.partition.EnvironmentException;
import org.pycno.partition.mpi.Communicator;

/** A PETSc vector, whose local entries are lent out as a buffer without a copy. */
record Vec(Pointer handle, int size) implements AutoCloseable {
  /** A Java buffer holds at most 2 GiB. */
  private static final int MOST_PER_RANK = Integer.MAX_VALUE / Double.BYTES;

  static Vec create(int size) {
    Communicator world = Communicator.world();
    if (world.any(size > MOST_PER_RANK)) {
      throw new EnvironmentException(
          "a rank can hold at most " + MOST_PER_RANK + " unknowns; use more ranks");
    }
    if (Petsc.indexBits() == Integer.SIZE && world.sum((long) size) > Integer.MAX_VALUE) {
      throw new EnvironmentException(
          "more than 2^31 unknowns need a PETSc built --with-64-bit-indices");
    }
    return new Vec(
        Petsc.create(out -> Calls.VecCreateMPI(Petsc.world(), size, Calls.DETERMINE, out)), size);
  }

  /**
   * Runs an action from one of PETSc's vectors to another inside a callback, and returns its error
   * code.
   */
  static int apply(
      BiConsumer<DoubleBuffer, DoubleBuffer> action, Pointer in, Pointer out, int size) {
    return Petsc.guard(
        () ->
            new Vec(in, size)
                .read(input -> new Vec(out, size).write(output -> action.accept(input, output))));
  }

  void read(Consumer<DoubleBuffer> reader) {
    PointerByReference array = new PointerByReference();
    check(Calls.VecGetArrayRead(handle, array));
    reader.accept(buffer(array));
    check(Calls.VecRestoreArrayRead(handle, array));
  }

  void write(Consumer<DoubleBuffer> writer) {
    PointerByReference array = new PointerByReference();
    check(Calls.VecGetArray(handle, array));
    writer.accept(buffer(array));
    check(Calls.VecRestoreArray(handle, array));
  }

  private DoubleBuffer buffer(PointerByReference array) {
    return size == 0
        ? DoubleBuffer.allocate(0)
        : array
            .getValue()
            .getByteBuffer(0, (long) size * Double.BYTES)
            .order(ByteOrder.nativeOrder())
            .asDoubleBuffer();
  }

  @Override
  public void close() {
    Petsc.destroy(Calls::VecDestroy, handle);
  }
}
