package org.pycno.solver.petsc;

import static org.pycno.solver.petsc.Petsc.check;

import com.sun.jna.Pointer;
import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.DoubleSupplier;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** PETSc's nonlinear solver, on functions that Java supplies. Every method is collective. */
public final class Snes implements AutoCloseable {
  /** What the convergence test says of an iterate; the codes are PETSc's. */
  public enum Verdict {
    GO_ON(0),
    CONVERGED(2),
    GIVE_UP(-5);

    private final int reason;

    Verdict(int reason) {
      this.reason = reason;
    }
  }

  /**
   * What Newton's method needs. Each action reads its first buffer and fills its second.
   *
   * @param linearize is called at each iterate, and returns the Krylov solve's relative tolerance
   */
  public record Linearization(
      DoubleSupplier linearize,
      BiConsumer<DoubleBuffer, DoubleBuffer> jacobian,
      BiConsumer<DoubleBuffer, DoubleBuffer> preconditioner) {}

  private final Vec x;
  private final Vec f;
  private final Pointer snes;
  private @Nullable Pointer shell;

  /** Whether the last thing that PETSc asked of Java was the function's value. */
  private boolean justEvaluated;

  /** Native code calls these, so the garbage collector must not take them. */
  private final List<Object> callbacks = new ArrayList<>();

  /** {@code test} is given the iteration's number, just after the function was evaluated there. */
  public Snes(
      int size,
      Map<String, String> defaults,
      BiConsumer<DoubleBuffer, DoubleBuffer> function,
      IntFunction<Verdict> test,
      @Nullable Linearization linearization) {
    x = Vec.create(size);
    f = Vec.create(size);
    snes = Petsc.create(out -> Calls.SNESCreate(Petsc.world(), out));
    Calls.Function evaluate =
        (solver, in, out, context) -> {
          int code = call(function, in, out);
          justEvaluated = true;
          return code;
        };
    check(Calls.SNESSetFunction(snes, f.handle(), keep(evaluate), null));
    if (linearization != null) {
      setJacobian(linearization);
    }
    Petsc.withDefaults("", defaults, () -> check(Calls.SNESSetFromOptions(snes)));
    if (linearization != null) {
      Calls.Apply precondition = (pc, in, out) -> call(linearization.preconditioner, in, out);
      check(
          Calls.PCShellSetApply(
              Petsc.create(out -> Calls.KSPGetPC(krylov(), out)), keep(precondition)));
    }
    Calls.Converged converged =
        (solver, iteration, xNorm, stepNorm, fNorm, reason, context) ->
            Petsc.guard(
                () -> {
                  // The test reads what the function left behind. Not every method that a user may
                  // choose calls the two in turn.
                  if (!justEvaluated) {
                    check(call(function, x.handle(), f.handle()));
                  }
                  justEvaluated = false;
                  reason.setInt(0, test.apply(iteration).reason);
                });
    check(Calls.SNESSetConvergenceTest(snes, keep(converged), null, null));
  }

  private void setJacobian(Linearization linearization) {
    int size = x.size();
    Pointer matrix =
        Petsc.create(
            out ->
                Calls.MatCreateShell(
                    Petsc.world(), size, size, Calls.DETERMINE, Calls.DETERMINE, null, out));
    shell = matrix;
    Calls.Apply multiply = (self, in, out) -> call(linearization.jacobian, in, out);
    check(Calls.MatShellSetOperation(matrix, Calls.MATOP_MULT, keep(multiply)));
    boolean userSetTolerance = Petsc.option("-ksp_rtol").isPresent();
    Calls.Jacobian linearize =
        (solver, at, operator, preconditioner, context) ->
            Petsc.guard(
                () -> {
                  // This is how the operator of -snes_mf_operator learns of the new iterate.
                  check(Calls.MatAssemblyBegin(operator, Calls.FINAL_ASSEMBLY));
                  check(Calls.MatAssemblyEnd(operator, Calls.FINAL_ASSEMBLY));
                  double tolerance = linearization.linearize.getAsDouble();
                  if (!userSetTolerance) {
                    check(
                        Calls.KSPSetTolerances(
                            krylov(), tolerance, Calls.DEFAULT, Calls.DEFAULT, Calls.DEFAULT));
                  }
                });
    check(Calls.SNESSetJacobian(snes, matrix, matrix, keep(linearize), null));
  }

  private Pointer krylov() {
    return Petsc.create(out -> Calls.SNESGetKSP(snes, out));
  }

  private <T> T keep(T callback) {
    callbacks.add(callback);
    return callback;
  }

  private int call(BiConsumer<DoubleBuffer, DoubleBuffer> action, Pointer in, Pointer out) {
    justEvaluated = false;
    return Vec.apply(action, in, out, x.size());
  }

  /** Iterates from zero until the test, or PETSc, calls a halt. */
  public void solve() {
    check(Calls.VecSet(x.handle(), 0));
    check(Calls.SNESSolve(snes, null, x.handle()));
    Petsc.solved();
  }

  @Override
  public void close() {
    Petsc.destroy(Calls::SNESDestroy, snes);
    if (shell != null) {
      Petsc.destroy(Calls::MatDestroy, shell);
    }
    x.close();
    f.close();
    callbacks.clear();
  }
}
