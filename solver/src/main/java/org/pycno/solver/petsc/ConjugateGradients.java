package org.pycno.solver.petsc;

import com.sun.jna.Pointer;
import java.nio.DoubleBuffer;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Consumer;

/**
 * PETSc's conjugate gradients, on a matrix and a preconditioner that Java supplies. Every method is
 * collective.
 */
public final class ConjugateGradients implements AutoCloseable {
  private final Vec rhs;
  private final Vec solution;
  private final Pointer matrix;
  private final Pointer solver;

  /** Native code calls these, so the garbage collector must not take them. */
  private final Calls.Apply multiply;

  private final Calls.Apply precondition;

  /**
   * Each action reads its first buffer and fills its second.
   *
   * @param prefix goes before this solver's PETSc options
   */
  public ConjugateGradients(
      int size,
      String prefix,
      BiConsumer<DoubleBuffer, DoubleBuffer> operator,
      BiConsumer<DoubleBuffer, DoubleBuffer> preconditioner) {
    rhs = Vec.create(size);
    solution = Vec.create(size);
    multiply = (self, in, out) -> Vec.apply(operator, in, out, size);
    precondition = (self, in, out) -> Vec.apply(preconditioner, in, out, size);
    matrix =
        Petsc.create(
            out ->
                Calls.MatCreateShell(
                    Petsc.world(), size, size, Calls.DETERMINE, Calls.DETERMINE, null, out));
    Petsc.check(Calls.MatShellSetOperation(matrix, Calls.MATOP_MULT, multiply));
    solver = Petsc.create(out -> Calls.KSPCreate(Petsc.world(), out));
    Petsc.check(Calls.KSPSetOptionsPrefix(solver, prefix));
    Petsc.check(Calls.KSPSetOperators(solver, matrix, matrix));
    Petsc.withDefaults(
        prefix, Map.of("pc_type", "none"), () -> Petsc.check(Calls.KSPSetFromOptions(solver)));
    Petsc.check(Calls.KSPSetType(solver, "cg"));
    Pointer shell = Petsc.create(out -> Calls.KSPGetPC(solver, out));
    Petsc.check(Calls.PCSetType(shell, "shell"));
    Petsc.check(Calls.PCShellSetApply(shell, precondition));
  }

  /** Iterates from zero until the preconditioned residual is within either tolerance. */
  public void solve(
      double relative,
      double absolute,
      int mostSteps,
      Consumer<DoubleBuffer> writeRhs,
      Consumer<DoubleBuffer> readSolution) {
    Petsc.check(Calls.KSPSetTolerances(solver, relative, absolute, Calls.DEFAULT, mostSteps));
    rhs.write(writeRhs);
    Petsc.check(Calls.KSPSolve(solver, rhs.handle(), solution.handle()));
    solution.read(readSolution);
  }

  @Override
  public void close() {
    Petsc.destroy(Calls::KSPDestroy, solver);
    Petsc.destroy(Calls::MatDestroy, matrix);
    rhs.close();
    solution.close();
  }
}
