package org.pycno.solver.codegen;

import org.pycno.solver.form.Arithmetic;

/**
 * Applies a function that has no vector instruction to a tile, number by number. The places are
 * those of tiles.
 */
record FunctionLoop(Arithmetic function, int first, int second, int result) implements VectorLoop {
  @Override
  public void run(double[] work, double[] uniforms, int start, int length) {
    for (int i = 0; i < length; i++) {
      work[result + i] = function.apply(work[first + i], work[second + i]);
    }
  }
}
