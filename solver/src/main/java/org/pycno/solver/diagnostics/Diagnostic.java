package org.pycno.solver.diagnostics;

import java.util.Map;

/**
 * Something measured after each step. To add one, implement this and list it in {@link Integrals}.
 */
interface Diagnostic {
  /** Numbers that are summed over the ranks, and numbers of which the largest is taken. */
  record Tally(double[] sums, double[] maxima) {}

  /** This rank's part. The arrays' lengths are the same on every rank. */
  Tally measure();

  /** Turns the tally over all ranks into columns. The row has those of the earlier diagnostics. */
  void report(Tally total, Map<String, Double> row);
}
