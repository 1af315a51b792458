package org.pycno.solver.nonlinear;

import java.nio.DoubleBuffer;
import java.util.Map;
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
  private double errorBeforeWindow;

  /**
   * Makes the solver.
   *
   * @param depth the earlier iterates kept, at two vectors each
   * @param requiredReduction it gives up if a window of iterations divides the error by less than
   *     this
   */
  Anderson(Shared shared, Preconditioner preconditioner, int depth, double requiredReduction) {
    super(shared, preconditioner);
    this.requiredReduction = requiredReduction;
    rule = new RuleChoice(shared.scales().tolerance());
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
    snes = new Snes(shared.unknown().ownedCount(), options, this::function, this::test, null);
  }

  @Override
  Snes snes() {
    return snes;
  }

  private void function(DoubleBuffer correction, DoubleBuffer result) {
    moveTo(correction);
    // The coarse rule needs one more state, which a run that is short of memory does without.
    boolean mayBeRough = !shared.domain().problem().solver().lowMemory();
    boolean exact = count == 0 || !mayBeRough || rule.nextIsExact();
    if (exact) {
      shared.equations().evaluate();
    } else {
      shared.equations().evaluateRoughly();
    }
    if (exact && mayBeRough) {
      shared.equations().remember();
    }
    estimateError(exact);
    rule.observe(count, exact, error);
    if (exact && mayBeRough && !rule.nextIsExact()) {
      shared.equations().calibrate();
    }

    shared.scales().pack(shared.update(), shared.scales().ofUnknowns(), result);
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
