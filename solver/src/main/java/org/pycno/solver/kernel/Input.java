package org.pycno.solver.kernel;

/** Something that a form reads, brought to the quadrature points of one batch after another. */
interface Input {
  void load(int batch, double[] work);
}
