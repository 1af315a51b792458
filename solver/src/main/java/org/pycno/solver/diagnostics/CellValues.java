package org.pycno.solver.diagnostics;

import org.pycno.partition.mesh.Lattice;
import org.pycno.solver.form.Field;

/** A field on one cell at a time, evaluated anywhere in it without allocating. */
final class CellValues {
  private final Field field;
  private final Lattice lattice;
  private final int degree;
  private final int[] cellNodes;
  private final double[] nodal;

  /** Silvester's polynomials at the last point, as [corner][index]. */
  private final double[][] factors;

  CellValues(Field field) {
    this.field = field;
    lattice = field.space().lattice();
    degree = field.space().degree();
    cellNodes = field.space().cellNodes();
    nodal = new double[lattice.size()];
    factors = new double[field.space().mesh().dimension() + 1][degree + 1];
  }

  /** Returns the cell's nodal values, in an array that is reused. */
  double[] moveTo(int cell) {
    double[] values = field.values();
    int offset = field.offset();
    for (int node = 0; node < nodal.length; node++) {
      nodal[node] = values[offset + cellNodes[cell * nodal.length + node]];
    }
    return nodal;
  }

  double at(double[] barycentric) {
    for (int corner = 0; corner < factors.length; corner++) {
      factors[corner][0] = 1;
      for (int i = 0; i < degree; i++) {
        factors[corner][i + 1] = factors[corner][i] * (degree * barycentric[corner] - i) / (i + 1);
      }
    }
    double sum = 0;
    for (int node = 0; node < nodal.length; node++) {
      double term = nodal[node];
      for (int corner = 0; corner < factors.length; corner++) {
        term *= factors[corner][lattice.index(node, corner)];
      }
      sum += term;
    }
    return sum;
  }
}
