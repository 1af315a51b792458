package org.pycno.solver.codegen;

/** A generated loop that multiplies many short lines of vectors by one small matrix. */
interface LineLoop {
  /**
   * Sets each output line to addend + factor × matrix × input, as far as the loop has those parts.
   *
   * @param lines for each, where it starts in the input, and where in the output and the addend
   * @param stride from one entry of a line to the next
   * @param factors the place of a vector with a factor for each cell
   */
  void run(
      double[] work,
      double[] matrix,
      int[] lines,
      int stride,
      int from,
      int to,
      int addend,
      int factors);
}
