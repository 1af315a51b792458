package org.pycno.solver.element;

import java.util.Arrays;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.pycno.partition.mesh.Lattice;
import org.pycno.partition.mesh.NodeSpace;

/**
 * The equispaced Lagrange basis on the unit simplex, in the node order of {@link Lattice}. Each
 * function is a product of Silvester's polynomials, one in each barycentric coordinate.
 */
public final class LagrangeBasis {
  private final int dimension;
  private final int degree;
  private final int[][] indices;

  /** Degree 0 is the single constant function. */
  public LagrangeBasis(int dimension, int degree) {
    this.dimension = dimension;
    this.degree = degree;
    if (degree == 0) {
      indices = new int[1][dimension + 1];
      return;
    }
    Lattice lattice = Lattice.of(dimension, degree);
    indices = new int[lattice.size()][dimension + 1];
    for (int node = 0; node < indices.length; node++) {
      for (int corner = 0; corner <= dimension; corner++) {
        indices[node][corner] = lattice.index(node, corner);
      }
    }
  }

  public static LagrangeBasis of(NodeSpace space) {
    return new LagrangeBasis(space.mesh().dimension(), space.degree());
  }

  public int size() {
    return indices.length;
  }

  /** The basis one degree lower, which holds this one's derivatives. */
  public LagrangeBasis lowered() {
    return new LagrangeBasis(dimension, degree - 1);
  }

  /** Reference coordinates, as [node][axis]. */
  public double[][] nodes() {
    double[][] nodes = new double[size()][dimension];
    for (int node = 0; node < size(); node++) {
      for (int axis = 0; axis < dimension; axis++) {
        nodes[node][axis] = indices[node][axis + 1] / (double) Math.max(1, degree);
      }
    }
    return nodes;
  }

  /** The functions' values, as [point][function]. */
  public double[][] values(double[][] points) {
    double[][] table = new double[points.length][size()];
    for (int point = 0; point < points.length; point++) {
      for (int node = 0; node < size(); node++) {
        table[point][node] = product(node, points[point], -1);
      }
    }
    return table;
  }

  /** The functions' derivatives along a reference axis, as [point][function]. */
  public double[][] derivatives(double[][] points, int axis) {
    double[][] table = new double[points.length][size()];
    for (int point = 0; point < points.length; point++) {
      for (int node = 0; node < size(); node++) {
        table[point][node] =
            product(node, points[point], axis + 1) - product(node, points[point], 0);
      }
    }
    return table;
  }

  /**
   * Takes nodal values to their reference gradient in the lowered basis, one axis after another.
   */
  public double[][] gradientCoefficients() {
    double[][] nodes = lowered().nodes();
    double[][] table = new double[dimension * nodes.length][];
    for (int axis = 0; axis < dimension; axis++) {
      System.arraycopy(derivatives(nodes, axis), 0, table, axis * nodes.length, nodes.length);
    }
    return table;
  }

  /** The mass matrix of the unit simplex. */
  public RealMatrix mass() {
    Quadrature rule = Quadrature.exactTo(dimension, 2 * degree);
    RealMatrix values = MatrixUtils.createRealMatrix(values(rule.points()));
    return values
        .transpose()
        .multiply(MatrixUtils.createRealDiagonalMatrix(rule.weights()))
        .multiply(values);
  }

  /** A function's value, or its derivative in one corner's barycentric coordinate. */
  private double product(int node, double[] point, int differentiatedCorner) {
    double product = 1;
    for (int corner = 0; corner <= dimension; corner++) {
      double barycentric = corner == 0 ? 1 - Arrays.stream(point).sum() : point[corner - 1];
      double value = 1;
      double slope = 0;
      for (int i = 0; i < indices[node][corner]; i++) {
        double factor = (degree * barycentric - i) / (i + 1);
        slope = slope * factor + value * degree / (i + 1);
        value *= factor;
      }
      product *= corner == differentiatedCorner ? slope : value;
    }
    return product;
  }
}
