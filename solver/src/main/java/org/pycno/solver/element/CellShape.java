package org.pycno.solver.element;

import org.pycno.partition.mesh.Mesh;

/** The geometry of one cell at a time. It allocates nothing. */
public final class CellShape {
  private final Mesh mesh;
  private final int dimension;

  /** From corner 0 to the others. In 2D the third is the unit vector along z. */
  private final double[][] edges = {{0, 0, 0}, {0, 0, 0}, {0, 0, 1}};

  private final double[][] gradients;
  private double determinant;
  private int cell;

  public CellShape(Mesh mesh) {
    this.mesh = mesh;
    dimension = mesh.dimension();
    gradients = new double[dimension + 1][dimension];
  }

  /** Makes the other methods describe this cell. */
  public void moveTo(int cell) {
    this.cell = cell;
    for (int axis = 0; axis < dimension; axis++) {
      double origin = mesh.vertexCoordinate(cell, 0, axis);
      for (int k = 0; k < dimension; k++) {
        edges[k][axis] = mesh.vertexCoordinate(cell, k + 1, axis) - origin;
      }
    }
    determinant =
        edges[0][0] * normal(0, 0) + edges[0][1] * normal(0, 1) + edges[0][2] * normal(0, 2);
    double inverse = 1 / determinant;
    for (int axis = 0; axis < dimension; axis++) {
      gradients[0][axis] = 0;
      for (int k = 0; k < dimension; k++) {
        gradients[k + 1][axis] = normal(k, axis) * inverse;
        gradients[0][axis] -= gradients[k + 1][axis];
      }
    }
  }

  /** A component of the cross product of the two edges other than k. */
  private double normal(int k, int axis) {
    double[] a = edges[(k + 1) % 3];
    double[] b = edges[(k + 2) % 3];
    return a[(axis + 1) % 3] * b[(axis + 2) % 3] - a[(axis + 2) % 3] * b[(axis + 1) % 3];
  }

  /** |det J|: the volume over that of the unit simplex. */
  public double scale() {
    return Math.abs(determinant);
  }

  /** The derivative of a corner's barycentric coordinate along an axis. */
  public double gradient(int corner, int axis) {
    return gradients[corner][axis];
  }

  /** The rate at which a corner's barycentric coordinate changes along a vector. */
  public double slope(int corner, double[] vector) {
    double slope = 0;
    for (int axis = 0; axis < dimension; axis++) {
      slope += gradients[corner][axis] * vector[axis];
    }
    return slope;
  }

  /** Writes a point's barycentric coordinates, and returns the least: negative outside the cell. */
  public double locate(double[] point, double[] barycentric) {
    double least = Double.POSITIVE_INFINITY;
    for (int corner = 0; corner <= dimension; corner++) {
      double value = corner == 0 ? 1 : 0;
      for (int axis = 0; axis < dimension; axis++) {
        value += gradients[corner][axis] * (point[axis] - mesh.vertexCoordinate(cell, 0, axis));
      }
      barycentric[corner] = value;
      least = Math.min(least, value);
    }
    return least;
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
    double farthest = Double.NEGATIVE_INFINITY;
    for (int corner = 0; corner <= dimension; corner++) {
      farthest = Math.max(farthest, sign * mesh.vertexCoordinate(cell, corner, axis));
    }
    return farthest;
  }
}
