package org.pycno.solver.element;

import org.pycno.partition.cell.ReferenceCell;
import org.pycno.partition.mesh.Mesh;

/** The affine map from the reference coordinates ξ to one cell at a time. It allocates nothing. */
public final class CellShape {
  private final Mesh mesh;
  private final ReferenceCell reference;
  private final int dimension;
  private final double[] origin;

  /** ∂x/∂ξ_k, as [k][axis]. In 2D the third is the unit vector along z. */
  private final double[][] edges = {{0, 0, 0}, {0, 0, 0}, {0, 0, 1}};

  /** ∂ξ_k/∂x, as [k][axis]. */
  private final double[][] gradients;

  private double determinant;

  public CellShape(Mesh mesh) {
    this.mesh = mesh;
    reference = mesh.referenceCell();
    dimension = mesh.dimension();
    origin = new double[dimension];
    gradients = new double[dimension][dimension];
  }

  /** Makes the other methods describe this cell. */
  public void moveTo(int cell) {
    for (int axis = 0; axis < dimension; axis++) {
      origin[axis] = mesh.vertexCoordinate(cell, 0, axis);
      for (int k = 0; k < dimension; k++) {
        edges[k][axis] = mesh.vertexCoordinate(cell, reference.cornerAlong(k), axis) - origin[axis];
      }
    }
    determinant =
        edges[0][0] * normal(0, 0) + edges[0][1] * normal(0, 1) + edges[0][2] * normal(0, 2);
    double inverse = 1 / determinant;
    for (int axis = 0; axis < dimension; axis++) {
      for (int k = 0; k < dimension; k++) {
        gradients[k][axis] = normal(k, axis) * inverse;
      }
    }
  }

  /** A component of the cross product of the two edges other than k. */
  private double normal(int k, int axis) {
    double[] a = edges[(k + 1) % 3];
    double[] b = edges[(k + 2) % 3];
    return a[(axis + 1) % 3] * b[(axis + 2) % 3] - a[(axis + 2) % 3] * b[(axis + 1) % 3];
  }

  /** |det J|: the volume over that of the reference cell. */
  public double scale() {
    return Math.abs(determinant);
  }

  /** The longest of the edges from the first corner, over the least of the heights above them. */
  public double aspectRatio() {
    double longest = 0;
    double steepest = 0;
    for (int k = 0; k < dimension; k++) {
      longest = Math.max(longest, square(edges[k]));
      steepest = Math.max(steepest, square(gradients[k]));
    }
    return Math.sqrt(longest * steepest);
  }

  private static double square(double[] vector) {
    double square = 0;
    for (double entry : vector) {
      square += entry * entry;
    }
    return square;
  }

  /** ∂ξ_k/∂x_axis. */
  public double gradient(int k, int axis) {
    return gradients[k][axis];
  }

  /** Writes the rates at which the reference coordinates change along a vector. */
  public void toReference(double[] vector, double[] rates) {
    for (int k = 0; k < dimension; k++) {
      rates[k] = 0;
      for (int axis = 0; axis < dimension; axis++) {
        rates[k] += gradients[k][axis] * vector[axis];
      }
    }
  }

  /** A coordinate of the point at ξ. */
  public double position(double[] xi, int axis) {
    double offset = 0;
    for (int k = 0; k < dimension; k++) {
      offset += edges[k][axis] * xi[k];
    }
    return origin[axis] + offset;
  }

  /** Writes a point's ξ, and returns how deep in the cell it lies: negative outside. */
  public double locate(double[] point, double[] xi) {
    for (int k = 0; k < dimension; k++) {
      xi[k] = 0;
      for (int axis = 0; axis < dimension; axis++) {
        xi[k] += gradients[k][axis] * (point[axis] - origin[axis]);
      }
    }
    return reference.depth(xi);
  }

  /** The least coordinate of the corners along an axis. */
  public double low(int axis) {
    return -farthest(axis, -1);
  }

  /** The greatest coordinate of the corners along an axis. */
  public double high(int axis) {
    return farthest(axis, 1);
  }

  private double farthest(int axis, int sign) {
    double farthest = 0;
    for (int corner = 1; corner < reference.corners(); corner++) {
      double offset = 0;
      for (int k = 0; k < dimension; k++) {
        offset += reference.cornerStep(corner, k) * edges[k][axis];
      }
      farthest = Math.max(farthest, sign * offset);
    }
    return sign * origin[axis] + farthest;
  }
}
