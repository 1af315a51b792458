package org.pycno.solver.domain;

import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.pycno.partition.mesh.NodeSpace;
import org.pycno.solver.cellwise.CellwiseMatrix;
import org.pycno.solver.element.LagrangeBasis;
import org.pycno.solver.form.FieldGroup;
import org.pycno.solver.simd.Nodal;

/**
 * A linear map between continuous fields that each cell can apply by itself, such as a change of
 * basis. The cells around a node agree on its value, to round-off. Every method is collective.
 */
public final class CellwiseMap {
  private final Domain domain;
  private final CellwiseMatrix forward;
  private final CellwiseMatrix backward;

  /** {@code matrix} has a row for each of a cell's nodes in {@code to}. */
  public CellwiseMap(Domain domain, NodeSpace from, NodeSpace to, RealMatrix matrix) {
    this.domain = domain;
    forward = new CellwiseMatrix(domain.cells(), from, to, matrix.getData());
    backward = new CellwiseMatrix(domain.cells(), to, from, matrix.transpose().getData());
  }

  /** Linear interpolation from the vertices to a space's nodes. */
  public static CellwiseMap fromVertices(Domain domain, NodeSpace to) {
    NodeSpace vertices = domain.mesh().space(1);
    double[][] hats = LagrangeBasis.of(vertices).values(to.layout().positions());
    return new CellwiseMap(domain, vertices, to, MatrixUtils.createRealMatrix(hats));
  }

  public void apply(FieldGroup x, FieldGroup y) {
    forward.multiply(x, y);
    Nodal.multiply(domain.inversePatchSizes(y.space()), y, y);
  }

  /** Sets x to the transpose times y, which it overwrites. */
  public void applyTransposed(FieldGroup y, FieldGroup x) {
    Nodal.multiply(domain.inversePatchSizes(y.space()), y, y);
    backward.multiply(y, x);
  }
}
