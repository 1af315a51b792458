package org.pycno.solver.kernel;

import org.pycno.solver.element.Quadrature;
import org.pycno.solver.simd.Workspace;

/**
 * One basis at the points of one rule, for a batch of cells. Its arguments are places in the work
 * array, which hold a row for each node or point.
 */
interface Tabulation {
  /** In place of a place, for a quantity that is not wanted or is zero. */
  int ABSENT = -1;

  @SuppressWarnings("MutablePublicArray") // It is empty.
  int[] NO_DERIVATIVES = {};

  static Tabulation of(Cells cells, int degree, Quadrature rule, Workspace workspace) {
    Quadrature line = rule.line();
    return line == null
        ? new DenseTabulation(cells, degree, rule, workspace)
        : new TensorTabulation(cells, degree, line, workspace);
  }

  /** Takes nodal values to the value, and to the derivatives along x, y and z, at the points. */
  void interpolate(int batch, double[] work, int nodal, int value, int[] derivatives);

  /** The transpose: (source, w) + (flux, ∇w) for each basis function w, without |det J|. */
  void integrate(int batch, double[] work, int source, int[] flux, int nodal);

  /** The floating-point operations of either, for one cell. */
  int flops(int value, int[] derivatives);

  static int countPresent(int[] places) {
    int count = 0;
    for (int place : places) {
      count += place == ABSENT ? 0 : 1;
    }
    return count;
  }
}
