package org.pycno.solver.domain;

import org.pycno.solver.element.LagrangeBasis;
import org.pycno.solver.form.Field;

/** A field on one cell at a time, evaluated anywhere in it without allocating. */
public final class CellValues {
  private final Field field;
  private final LagrangeBasis basis;
  private final int[] cellNodes;
  private final double[] nodal;

  public CellValues(Field field) {
    this.field = field;
    basis = LagrangeBasis.of(field.space());
    cellNodes = field.space().cellNodes();
    nodal = new double[basis.size()];
  }

  /** Returns the cell's nodal values, in an array that is reused. */
  public double[] moveTo(int cell) {
    double[] values = field.values();
    int offset = field.offset();
    for (int node = 0; node < nodal.length; node++) {
      nodal[node] = values[offset + cellNodes[cell * nodal.length + node]];
    }
    return nodal;
  }

  public double at(double[] xi) {
    return basis.interpolate(nodal, xi);
  }
}
