package org.pycno.solver.codegen;

/** A generated loop over a tile of quadrature points. */
interface VectorLoop {
  /** Works on {@code length} numbers, {@code start} numbers into each input and output. */
  void run(double[] work, double[] uniforms, int start, int length);
}
