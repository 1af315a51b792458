package org.pycno.solver.kernel;

import static org.pycno.solver.kernel.Simd.LANES;

import java.util.Arrays;
import org.pycno.solver.form.Field;

/**
 * Brings a field, and those of its derivatives that a form reads, to the quadrature points. A
 * derivative is one degree lower than the field, so it is formed in that smaller basis first.
 */
final class FieldInput {
  private static final int UNUSED = -1;

  private final Cells cells;
  private final Field field;
  private final Tables tables;
  private final Workspace workspace;
  private final int[] nodes;
  private final int count;
  private final int nodal;
  private final int referenceGradient;
  private final int derivative;
  private final int[] derivativesAtPoints;
  private int valueAtPoints = UNUSED;
  private boolean differentiated;

  FieldInput(Cells cells, Field field, Tables tables, Workspace workspace) {
    this.cells = cells;
    this.field = field;
    this.tables = tables;
    this.workspace = workspace;
    nodes = cells.nodes(field.space());
    count = field.space().nodesPerCell() * LANES;
    nodal = workspace.reserve(count / LANES);
    referenceGradient = tables.scratch();
    derivative = tables.moreScratch();
    derivativesAtPoints = new int[cells.mesh().dimension()];
    Arrays.fill(derivativesAtPoints, UNUSED);
  }

  /** Asks for the value, and returns its place. */
  int requestValue() {
    valueAtPoints = workspace.reserve(tables.points());
    return valueAtPoints;
  }

  /** Asks for a derivative, and returns its place. */
  int requestDerivative(int axis) {
    differentiated = true;
    derivativesAtPoints[axis] = workspace.reserve(tables.points());
    return derivativesAtPoints[axis];
  }

  void gather(int batch, double[] work) {
    Cells.gather(field.values(), field.offset(), nodes, batch * count, count, work, nodal);
  }

  /** Interpolates one basis function in place of the field; zero if {@code node} is negative. */
  void takeBasisFunction(int node, int batch, double[] work) {
    Arrays.fill(work, nodal, nodal + count, 0);
    if (node >= 0) {
      Arrays.fill(work, nodal + node * LANES, nodal + (node + 1) * LANES, 1);
    }
    interpolate(batch, work);
  }

  void interpolate(int batch, double[] work) {
    if (valueAtPoints != UNUSED) {
      tables.values().multiply(work, nodal, valueAtPoints);
    }
    if (differentiated) {
      tables.gradient().multiply(work, nodal, referenceGradient);
      for (int axis = 0; axis < derivativesAtPoints.length; axis++) {
        if (derivativesAtPoints[axis] != UNUSED) {
          cells.physicalDerivative(
              batch, axis, work, referenceGradient, tables.loweredSize(), derivative);
          tables.loweredValues().multiply(work, derivative, derivativesAtPoints[axis]);
        }
      }
    }
  }

  int flops() {
    int derivatives =
        (int) Arrays.stream(derivativesAtPoints).filter(place -> place != UNUSED).count();
    return (valueAtPoints == UNUSED ? 0 : tables.values().flops())
        + (differentiated ? tables.gradient().flops() : 0)
        + derivatives * tables.loweredValues().flops();
  }
}
