package org.pycno.solver.element;

import java.util.Optional;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.pycno.partition.cell.Brick;
import org.pycno.partition.cell.NodeLayout;
import org.pycno.partition.cell.ReferenceCell;
import org.pycno.partition.mesh.NodeSpace;

/** The polynomials that are 1 at one node of a {@link NodeLayout} and 0 at the others. */
public abstract sealed class LagrangeBasis permits SimplexBasis, BrickBasis {
  /** In place of an axis, asks for the value. */
  static final int VALUE = -1;

  private final NodeLayout layout;

  LagrangeBasis(NodeLayout layout) {
    this.layout = layout;
  }

  /** On a simplex, degree 0 is the single constant function. */
  public static LagrangeBasis of(ReferenceCell cell, int degree) {
    return Element.of(cell).basis(degree);
  }

  /** The basis on (0, 1) whose products make that of a brick. */
  public static LagrangeBasis onLine(int degree) {
    return of(new Brick(1), degree);
  }

  public static LagrangeBasis of(NodeSpace space) {
    return of(space.layout().cell(), space.degree());
  }

  /** The basis on (0, 1) of which this one is a product along each axis, if it is one. */
  public Optional<LagrangeBasis> line() {
    return Optional.empty();
  }

  /** One function at ξ: its {@link #VALUE}, or its derivative along a reference axis. */
  abstract double evaluate(int node, double[] xi, int axis);

  /** The Bernstein polynomial that belongs to a node, at ξ. */
  abstract double bernstein(int node, double[] xi);

  /**
   * Takes Bernstein coefficients to nodal values. A polynomial lies between its least and its
   * greatest such coefficient, in the whole cell.
   */
  public final RealMatrix fromBernstein() {
    double[][] nodes = nodes();
    RealMatrix values = MatrixUtils.createRealMatrix(size(), size());
    for (int i = 0; i < size(); i++) {
      for (int k = 0; k < size(); k++) {
        values.setEntry(i, k, bernstein(k, nodes[i]));
      }
    }
    return values;
  }

  public final NodeLayout layout() {
    return layout;
  }

  public final int size() {
    return layout.size();
  }

  /** Reference coordinates, as [node][axis]. */
  public final double[][] nodes() {
    return layout.positions();
  }

  /** The polynomial with these nodal values, at ξ. It allocates nothing. */
  public final double interpolate(double[] nodal, double[] xi) {
    double sum = 0;
    for (int node = 0; node < nodal.length; node++) {
      sum += nodal[node] * evaluate(node, xi, VALUE);
    }
    return sum;
  }

  /** The functions' values, as [point][function]. */
  public final double[][] values(double[][] points) {
    return derivatives(points, VALUE);
  }

  /** The functions' derivatives along a reference axis, as [point][function]. */
  public final double[][] derivatives(double[][] points, int axis) {
    double[][] table = new double[points.length][size()];
    for (int point = 0; point < points.length; point++) {
      for (int node = 0; node < size(); node++) {
        table[point][node] = evaluate(node, points[point], axis);
      }
    }
    return table;
  }

  /** The mass matrix of the reference cell. */
  public final RealMatrix mass() {
    return products(VALUE, this, VALUE);
  }

  /** The integrals of the products of the derivatives along the first reference axis. */
  public final RealMatrix stiffness() {
    return products(0, this, 0);
  }

  /** The integrals of these functions (rows) times those of another basis (columns). */
  public final RealMatrix timesValuesOf(LagrangeBasis other) {
    return products(VALUE, other, VALUE);
  }

  /** The same, with the other's derivatives along the first reference axis. */
  public final RealMatrix timesSlopesOf(LagrangeBasis other) {
    return products(VALUE, other, 0);
  }

  private RealMatrix products(int axis, LagrangeBasis other, int otherAxis) {
    Quadrature rule = Quadrature.exactTo(layout.cell(), layout.degree() + other.layout.degree());
    return MatrixUtils.createRealMatrix(derivatives(rule.points(), axis))
        .transpose()
        .multiply(MatrixUtils.createRealDiagonalMatrix(rule.weights()))
        .multiply(MatrixUtils.createRealMatrix(other.derivatives(rule.points(), otherAxis)));
  }
}
