package org.pycno.solver.nonlinear;

import java.nio.DoubleBuffer;
import java.util.Map;
import org.pycno.solver.domain.Domain;
import org.pycno.solver.field.State;
import org.pycno.solver.petsc.Snes;
import org.pycno.solver.petsc.Snes.Verdict;
import org.pycno.solver.precondition.Preconditioner;

/**
 * Anderson acceleration of the preconditioned residual. It needs no Jacobian, and its stopping test
 * is free, since the function that PETSc asks for is the estimate of the error.
 */
final class Anderson extends Iteration {
  private static final int MOST_ITERATIONS = 500;

  /** Progress is judged over this many iterations at a time. */
  private static final int WINDOW = 12;

  /** With so short a memory, whole updates overshoot. */
  private static final String SHALLOW_DAMPING = "0.65";

  private final Snes snes;
  private final double requiredReduction;
  private final RuleChoice rule;

  /** The coarse rule needs one more state, which a run that is short of memory does without. */
  private final boolean mayBeRough;

  private double errorBeforeWindow;

  /**
   * Makes the solver.
   *
   * @param depth the earlier iterates kept, at two vectors each
   * @param requiredReduction it gives up if a window of iterations divides the error by less than
   *     this
   */
  Anderson(
      Domain domain,
      Residual equations,
      Scales scales,
      State guess,
      Preconditioner preconditioner,
      int depth,
      double requiredReduction) {
    super(equations, scales, guess, preconditioner, domain.stopwatch());
    this.requiredReduction = requiredReduction;
    mayBeRough = !domain.problem().solver().lowMemory();
    rule = new RuleChoice(scales.tolerance());
    Map<String, String> options =
        Map.of(
            "snes_type",
            "anderson",
            "snes_anderson_m",
            Integer.toString(depth),
            "snes_anderson_beta",
            depth > 2 ? "1" : SHALLOW_DAMPING,
            "snes_max_it",
            Integer.toString(MOST_ITERATIONS));
    snes = new Snes(equations.unknown().ownedCount(), options, this::function, this::test, null);
  }

  @Override
  Snes snes() {
    return snes;
  }

  private void function(DoubleBuffer correction, DoubleBuffer result) {
    moveTo(correction);

    boolean exact = count == 0 || !mayBeRough || rule.nextIsExact();
    if (exact) {
      equations.evaluate();
    } else {
      equations.evaluateRoughly();
    }
    if (exact && mayBeRough) {
      equations.remember();
    }
    estimateError(exact);
    rule.observe(count, exact, error);
    if (exact && mayBeRough && !rule.nextIsExact()) {
      equations.calibrate();
    }

    scales.pack(equations.direction(), scales.ofUnknowns(), result);
  }

  private Verdict test(int iteration) {
    if (iteration % WINDOW != 0) {
      return verdict(false);
    }
    boolean slow = iteration > 0 && error * requiredReduction > errorBeforeWindow;
    errorBeforeWindow = error;
    return verdict(slow);
  }
}
