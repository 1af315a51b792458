package org.pycno.solver.petsc;

import com.sun.jna.Callback;
import com.sun.jna.Pointer;
import com.sun.jna.ptr.IntByReference;
import com.sun.jna.ptr.LongByReference;
import com.sun.jna.ptr.PointerByReference;
import org.jspecify.annotations.Nullable;

/**
 * The PETSc functions that Pycno calls, all of which are the same from 3.18 on.
 *
 * <p>A PetscInt or MPI_Comm passed by value is a {@code long}: on 64-bit little-endian machines a
 * narrower parameter reads the low half of the same register or stack slot. For the same reason a
 * PetscInt comes back in a zeroed {@code long}, and arrives in a callback as an {@code int}.
 */
@SuppressWarnings({"checkstyle:MethodName", "MethodName"})
final class Calls {
  static final int ADD_VALUES = 2;
  static final int FINAL_ASSEMBLY = 0;
  static final int MATOP_MULT = 3;
  static final int FACTOR_OUT_OF_MEMORY = 3;
  static final int PETSC_INT = 16;
  static final long DETERMINE = -1;
  static final int DEFAULT = -2;

  private Calls() {}

  interface ErrorHandler extends Callback {
    int invoke(
        long communicator,
        int line,
        String function,
        String file,
        int code,
        int kind,
        @Nullable String message,
        Pointer context);
  }

  /** A shell matrix's product or a shell preconditioner's action. */
  interface Apply extends Callback {
    int invoke(Pointer shell, Pointer x, Pointer y);
  }

  interface Function extends Callback {
    int invoke(Pointer snes, Pointer x, Pointer f, Pointer context);
  }

  interface Jacobian extends Callback {
    int invoke(Pointer snes, Pointer x, Pointer operator, Pointer preconditioner, Pointer context);
  }

  interface Converged extends Callback {
    int invoke(
        Pointer snes,
        int iteration,
        double x,
        double step,
        double f,
        Pointer reason,
        Pointer context);
  }

  static native int PetscInitializeNoPointers(
      int count, Pointer arguments, @Nullable String file, @Nullable String help);

  static native int PetscFinalize();

  static native int PetscPushErrorHandler(ErrorHandler handler, @Nullable Pointer context);

  static native int PetscGetVersionNumber(
      LongByReference major,
      LongByReference minor,
      LongByReference patch,
      @Nullable Pointer release);

  static native int PetscDataTypeGetSize(int type, LongByReference size);

  static native int PetscHasExternalPackage(String name, IntByReference has);

  static native int PetscOptionsSetValue(@Nullable Pointer options, String name, String value);

  static native int PetscOptionsClearValue(@Nullable Pointer options, String name);

  static native int PetscOptionsHasName(
      @Nullable Pointer options, @Nullable String prefix, String name, IntByReference has);

  static native int PetscOptionsUsed(@Nullable Pointer options, String name, IntByReference used);

  static native int PetscOptionsGetString(
      @Nullable Pointer options,
      @Nullable String prefix,
      String name,
      byte[] value,
      long length,
      IntByReference has);

  static native int VecCreateMPI(
      long communicator, long local, long global, PointerByReference vector);

  static native int VecCreateMPIWithArray(
      long communicator,
      long block,
      long local,
      long global,
      Pointer entries,
      PointerByReference vector);

  static native int VecSet(Pointer vector, double value);

  static native int VecGetArray(Pointer vector, PointerByReference array);

  static native int VecRestoreArray(Pointer vector, PointerByReference array);

  static native int VecGetArrayRead(Pointer vector, PointerByReference array);

  static native int VecRestoreArrayRead(Pointer vector, PointerByReference array);

  static native int VecDestroy(PointerByReference vector);

  static native int MatCreateAIJ(
      long communicator,
      long rows,
      long columns,
      long globalRows,
      long globalColumns,
      long near,
      Pointer nearByRow,
      long far,
      Pointer farByRow,
      PointerByReference matrix);

  static native int MatCreateShell(
      long communicator,
      long rows,
      long columns,
      long globalRows,
      long globalColumns,
      @Nullable Pointer context,
      PointerByReference matrix);

  static native int MatShellSetOperation(Pointer matrix, int operation, Apply apply);

  static native int MatSetValues(
      Pointer matrix,
      long rows,
      Pointer rowNumbers,
      long columns,
      Pointer columnNumbers,
      double[] values,
      int mode);

  static native int MatZeroEntries(Pointer matrix);

  static native int MatAssemblyBegin(Pointer matrix, int type);

  static native int MatAssemblyEnd(Pointer matrix, int type);

  static native int MatDestroy(PointerByReference matrix);

  static native int KSPCreate(long communicator, PointerByReference solver);

  static native int KSPSetType(Pointer solver, String type);

  static native int KSPSetOptionsPrefix(Pointer solver, String prefix);

  static native int KSPSetOperators(Pointer solver, Pointer operator, Pointer preconditioner);

  static native int KSPSetFromOptions(Pointer solver);

  static native int KSPSetTolerances(
      Pointer solver, double relative, double absolute, double divergence, long iterations);

  static native int KSPSetUp(Pointer solver);

  static native int KSPSolve(Pointer solver, Pointer rhs, Pointer solution);

  static native int KSPGetPC(Pointer solver, PointerByReference preconditioner);

  static native int KSPDestroy(PointerByReference solver);

  static native int PCSetType(Pointer preconditioner, String type);

  static native int PCGetFailedReason(Pointer preconditioner, IntByReference reason);

  static native int PCShellSetApply(Pointer preconditioner, Apply apply);

  static native int SNESCreate(long communicator, PointerByReference solver);

  static native int SNESSetFunction(
      Pointer solver, Pointer f, Function function, @Nullable Pointer context);

  static native int SNESSetJacobian(
      Pointer solver,
      Pointer operator,
      Pointer preconditioner,
      Jacobian jacobian,
      @Nullable Pointer context);

  static native int SNESSetConvergenceTest(
      Pointer solver, Converged test, @Nullable Pointer context, @Nullable Pointer destroy);

  static native int SNESSetFromOptions(Pointer solver);

  static native int SNESGetKSP(Pointer solver, PointerByReference krylov);

  static native int SNESSolve(Pointer solver, @Nullable Pointer rhs, Pointer solution);

  static native int SNESDestroy(PointerByReference solver);
}
