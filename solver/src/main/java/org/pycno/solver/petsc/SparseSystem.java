package org.pycno.solver.petsc;

import static org.pycno.solver.petsc.Petsc.check;

import com.sun.jna.Memory;
import com.sun.jna.Pointer;
import com.sun.jna.ptr.IntByReference;
import java.nio.DoubleBuffer;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.logging.log4j.LogManager;
import org.pycno.partition.mpi.Communicator;

/**
 * An assembled square matrix with its linear solver. Every method but {@link #add} is collective.
 */
public final class SparseSystem implements AutoCloseable {
  private final String prefix;
  private final Map<String, String> options;
  private final boolean wide = Petsc.indexBits() == Long.SIZE;
  private final Vec rhs;
  private final Vec solution;
  private final Pointer matrix;
  private final Pointer solver;
  private final Memory numbers;
  private boolean assembled;

  /**
   * Makes room for the matrix.
   *
   * @param prefix goes before this solver's PETSc options
   * @param near for each local row, a bound on its entries in this rank's columns
   * @param far the same for the other ranks' columns
   * @param blockSize the rows in each block that will be added
   */
  public SparseSystem(
      String prefix, Map<String, String> options, long[] near, long[] far, int blockSize) {
    this.prefix = prefix;
    this.options = options;
    int size = near.length;
    rhs = Vec.create(size);
    solution = Vec.create(size);
    try (Memory nearByRow = indices(size);
        Memory farByRow = indices(size)) {
      copy(near, nearByRow);
      copy(far, farByRow);
      matrix =
          Petsc.create(
              out ->
                  Calls.MatCreateAIJ(
                      Petsc.world(),
                      size,
                      size,
                      Calls.DETERMINE,
                      Calls.DETERMINE,
                      0,
                      nearByRow,
                      0,
                      farByRow,
                      out));
    }
    numbers = indices(blockSize);
    solver = Petsc.create(out -> Calls.KSPCreate(Petsc.world(), out));
    check(Calls.KSPSetOptionsPrefix(solver, prefix));
  }

  private static Memory indices(int count) {
    return new Memory((count + 1L) * Long.BYTES);
  }

  private void copy(long[] values, Memory indices) {
    for (int i = 0; i < values.length; i++) {
      if (wide) {
        indices.setLong((long) i * Long.BYTES, values[i]);
      } else {
        indices.setInt((long) i * Integer.BYTES, (int) values[i]);
      }
    }
  }

  /** Replaces the matrix by the blocks that {@code fill} adds, and sets up its preconditioner. */
  public void assemble(Runnable fill) {
    if (assembled) {
      check(Calls.MatZeroEntries(matrix));
    }
    fill.run();
    check(Calls.MatAssemblyBegin(matrix, Calls.FINAL_ASSEMBLY));
    check(Calls.MatAssemblyEnd(matrix, Calls.FINAL_ASSEMBLY));
    check(Calls.KSPSetOperators(solver, matrix, matrix));
    Petsc.withDefaults(
        prefix,
        options,
        () -> {
          if (!assembled) {
            check(Calls.KSPSetFromOptions(solver));
          }
          check(Calls.KSPSetUp(solver));
        });
    assembled = true;
    explainFailedFactorization();
  }

  /**
   * A factorisation that runs out of room returns no error, only solutions that are infinite.
   * Pivoting can fill its work space too, so a shorter step may still succeed.
   */
  private void explainFailedFactorization() {
    IntByReference reason = new IntByReference();
    check(Calls.PCGetFailedReason(Petsc.create(out -> Calls.KSPGetPC(solver, out)), reason));
    Communicator ranks = Communicator.world();
    if (ranks.any(reason.getValue() == Calls.FACTOR_OUT_OF_MEMORY) && ranks.isRoot()) {
      LogManager.getLogger(SparseSystem.class)
          .warn(
              "The factorisation ran out of room: the Jacobian is nearly singular, or memory is short."
                  + " solver.method = \"stokes\" needs less memory.");
    }
  }

  /** Adds a square block, given row by row, at these global rows and columns. */
  public void add(long[] rows, double[] block) {
    copy(rows, numbers);
    check(
        Calls.MatSetValues(
            matrix, rows.length, numbers, rows.length, numbers, block, Calls.ADD_VALUES));
  }

  /** Solves as well as the options ask. A breakdown gives a solution that is not finite. */
  public void solve(Consumer<DoubleBuffer> writeRhs, Consumer<DoubleBuffer> readSolution) {
    rhs.write(writeRhs);
    check(Calls.KSPSolve(solver, rhs.handle(), solution.handle()));
    solution.read(readSolution);
  }

  @Override
  public void close() {
    Petsc.destroy(Calls::KSPDestroy, solver);
    Petsc.destroy(Calls::MatDestroy, matrix);
    rhs.close();
    solution.close();
    numbers.close();
  }
}
