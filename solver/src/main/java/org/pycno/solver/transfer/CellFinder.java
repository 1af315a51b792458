package org.pycno.solver.transfer;

import org.pycno.partition.mesh.Mesh;
import org.pycno.solver.element.CellShape;

/** Finds which of this rank's cells holds a point. */
final class CellFinder {
  /** A point may lie this share of a cell outside it, and still count as inside. */
  private static final double SLACK = 1e-8;

  private final CellShape shape;
  private final int dimension;
  private final Bins bins;

  CellFinder(Mesh mesh) {
    shape = new CellShape(mesh);
    dimension = mesh.dimension();
    bins = new Bins(dimension, mesh.cellCount(), this::boxOf);
  }

  /** The low corner of the cells' bounding box, and then the high one. */
  double[] box() {
    return bins.box();
  }

  /** The cell that holds a point, with the point's ξ in it, or −1. */
  int find(double[] point, double[] xi) {
    return bins.near(point).filter(cell -> holds(cell, point, xi)).findFirst().orElse(-1);
  }

  private boolean holds(int cell, double[] point, double[] xi) {
    shape.moveTo(cell);
    return shape.locate(point, xi) >= -SLACK;
  }

  private double[] boxOf(int cell) {
    shape.moveTo(cell);
    double[] box = new double[2 * dimension];
    for (int axis = 0; axis < dimension; axis++) {
      double slack = SLACK * (shape.high(axis) - shape.low(axis));
      box[axis] = shape.low(axis) - slack;
      box[dimension + axis] = shape.high(axis) + slack;
    }
    return box;
  }
}
