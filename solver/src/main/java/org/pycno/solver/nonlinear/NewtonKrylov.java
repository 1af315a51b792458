package org.pycno.solver.nonlinear;

import java.nio.DoubleBuffer;
import java.util.Map;
import org.pycno.solver.domain.Domain;
import org.pycno.solver.field.State;
import org.pycno.solver.petsc.Petsc;
import org.pycno.solver.petsc.Snes;
import org.pycno.solver.petsc.Snes.Verdict;
import org.pycno.solver.precondition.Preconditioner;

/** Newton's method with a line search, and flexible GMRES on the matrix-free Jacobian. */
final class NewtonKrylov extends Iteration {
  private static final double LOOSEST_KRYLOV_TOLERANCE = 1e-2;
  private static final double TIGHTEST_KRYLOV_TOLERANCE = 1e-4;

  private final Snes snes;
  private final Limits limits;
  private int krylovSteps;

  /**
   * What a preconditioner is allowed in one linear solve.
   *
   * @param renewAfter it is rebuilt after a solve of more steps than this
   * @param giveUpAfter a longer solve fails the stage
   * @param restart the directions kept, at two vectors each
   * @param exactJacobian whether the preconditioner is good enough to deserve exact quadrature
   */
  record Limits(int renewAfter, int giveUpAfter, int restart, boolean exactJacobian) {}

  NewtonKrylov(
      Domain domain,
      Residual equations,
      Scales scales,
      State guess,
      Preconditioner preconditioner,
      Limits limits) {
    super(equations, scales, guess, preconditioner, domain.stopwatch());
    this.limits = limits;
    Map<String, String> options =
        Map.of(
            "snes_type",
            "newtonls",
            "snes_max_it",
            "25",
            "snes_stol",
            "0",
            "snes_max_linear_solve_fail",
            "2",
            // PETSc 3.24 has no limit on a step's length, and warns of the option that lifted it.
            Petsc.isAtLeast(3, 24) ? "snes_linesearch_maxlambda" : "snes_linesearch_maxstep",
            Petsc.isAtLeast(3, 24) ? "1" : "1e30",
            "ksp_type",
            "fgmres",
            "ksp_gmres_restart",
            Integer.toString(limits.restart),
            "ksp_max_it",
            Integer.toString(limits.giveUpAfter),
            "pc_type",
            "shell");
    Snes.Linearization linearization =
        new Snes.Linearization(this::linearize, this::jacobian, this::precondition);
    snes =
        new Snes(
            equations.unknown().ownedCount(), options, this::function, this::test, linearization);
  }

  @Override
  Snes snes() {
    return snes;
  }

  private void function(DoubleBuffer correction, DoubleBuffer result) {
    moveTo(correction);
    equations.evaluate();
    equations.direction().set(equations.result());
    scales.pack(equations.direction(), scales.ofEquations(), result);
  }

  private Verdict test(int iteration) {
    estimateError(true);

    return verdict(false);
  }

  /** Asks of the linear solve no more than Newton's method can use, or the tolerance needs. */
  private double linearize() {
    if (krylovSteps > limits.renewAfter) {
      stopwatch.time("preconditioner set-up", preconditioner::renew);
    }
    krylovSteps = 0;
    double useful = Math.max(error, 0.03 * scales.tolerance() / error);
    return Math.max(TIGHTEST_KRYLOV_TOLERANCE, Math.min(LOOSEST_KRYLOV_TOLERANCE, useful));
  }

  private void jacobian(DoubleBuffer direction, DoubleBuffer result) {
    scales.unpack(direction, scales.ofUnknowns(), equations.direction());
    equations.applyJacobian(limits.exactJacobian);
    scales.pack(equations.result(), scales.ofEquations(), result);
  }

  private void precondition(DoubleBuffer residual, DoubleBuffer update) {
    krylovSteps++;
    scales.unpack(residual, scales.ofEquations(), equations.result());
    precondition();
    scales.pack(equations.direction(), scales.ofUnknowns(), update);
  }
}
