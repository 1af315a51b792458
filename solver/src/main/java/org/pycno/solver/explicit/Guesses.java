package org.pycno.solver.explicit;

import java.util.List;
import org.pycno.solver.field.State;
import org.pycno.solver.form.FieldGroup;
import org.pycno.solver.simd.Nodal;

/**
 * Guesses each stage's acceleration from the stages before it. With z = λΔt, a linear problem has
 * k₂ − k₁ = z k₁/2, k₃ − k₂ = z² k₁/4 and k₄ − 2k₃ + k₁ = z³ k₁/4, and each of those differences
 * changes slowly from step to step.
 */
final class Guesses {
  private Guesses() {}

  /**
   * Replaces the last step's accelerations by the next one's first, and by its three differences.
   *
   * @param ratio of the next step to the last; zero if that is no guide
   */
  static void prepare(List<State> k, double ratio) {
    FieldGroup k1 = k.get(0).velocity();
    FieldGroup k2 = k.get(1).velocity();
    FieldGroup k3 = k.get(2).velocity();
    FieldGroup k4 = k.get(3).velocity();
    double square = ratio * ratio;
    double cube = square * ratio;
    double[] a = k1.values();
    double[] b = k2.values();
    double[] c = k3.values();
    double[] d = k4.values();
    for (int i = k1.offset(), end = k1.start(k1.count()); i < end; i++) {
      double last = d[i];
      double third = last - 2 * c[i] + a[i];
      a[i] = last;
      c[i] = square * (c[i] - b[i] + third);
      b[i] = ratio * (last - b[i]);
      d[i] = cube * third;
    }
  }

  /** Turns a stage's difference into its guess, once the earlier stages are known. */
  static void complete(List<State> k, int stage) {
    FieldGroup guess = k.get(stage).velocity();
    if (stage == 3) {
      Nodal.sum(
          new double[] {1, 2, -1}, List.of(guess, k.get(2).velocity(), k.get(0).velocity()), guess);
    } else if (stage > 0) {
      Nodal.combine(1, guess, 1, k.get(stage - 1).velocity(), guess);
    }
  }
}
