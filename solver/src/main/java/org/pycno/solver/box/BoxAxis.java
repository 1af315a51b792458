package org.pycno.solver.box;

import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.pycno.partition.cell.Axes;
import org.pycno.partition.mesh.Box;
import org.pycno.solver.boundary.Boundaries;
import org.pycno.solver.boundary.BoundaryCondition;
import org.pycno.solver.element.LagrangeBasis;

/** One axis of a box of bricks, with the matrices of its one-dimensional spaces. */
final class BoxAxis {
  private final double[] planes;
  private final boolean periodic;

  /** The number of the boundary at its low end, which that of its high end follows. */
  private final int lowBoundary;

  /** Whether a field is held at each end. */
  record Held(boolean low, boolean high) {}

  /** Takes the entries of a matrix, which add up. */
  interface Entries {
    void add(int row, int column, double value);
  }

  /**
   * The integrals over a cell of the functions of one degree (rows) times those of another, or
   * times their slopes.
   */
  record Product(double[][] reference, boolean ofSlopes) {
    static Product ofValues(int rowDegree, int degree) {
      return new Product(
          LagrangeBasis.onLine(rowDegree).timesValuesOf(LagrangeBasis.onLine(degree)).getData(),
          false);
    }

    static Product ofSlopes(int rowDegree, int degree) {
      return new Product(
          LagrangeBasis.onLine(rowDegree).timesSlopesOf(LagrangeBasis.onLine(degree)).getData(),
          true);
    }

    int rowDegree() {
      return reference.length - 1;
    }

    int degree() {
      return reference[0].length - 1;
    }
  }

  BoxAxis(Box box, int axis) {
    planes = box.planes(axis);
    periodic = box.periodic(axis);
    lowBoundary = box.boundaryNames().indexOf(Axes.name(axis) + "min");
  }

  static List<BoxAxis> allOf(Box box) {
    return IntStream.range(0, box.dimension()).mapToObj(axis -> new BoxAxis(box, axis)).toList();
  }

  int cells() {
    return planes.length - 1;
  }

  boolean periodic() {
    return periodic;
  }

  /** A periodic axis repeats without end. */
  double width(int cell) {
    int inside = Math.floorMod(cell, cells());
    return Math.abs(planes[inside + 1] - planes[inside]);
  }

  /** The nodes of a degree. A periodic axis lacks the last. */
  int size(int degree) {
    return degree * cells() + (periodic ? 0 : 1);
  }

  Held held(IntPredicate onBoundary) {
    return new Held(
        !periodic && onBoundary.test(lowBoundary), !periodic && onBoundary.test(lowBoundary + 1));
  }

  /** Where a component of the velocity is held: that along the axis, or one across it. */
  Held heldVelocity(Boundaries boundaries, boolean along) {
    BoundaryCondition.Hold least =
        along ? BoundaryCondition.Hold.NORMAL_COMPONENT : BoundaryCondition.Hold.PRESCRIBED;
    return held(end -> boundaries.get(end).hold().compareTo(least) >= 0);
  }

  /**
   * Visits the entries of some cells, with nodes counted from the first of them and never wrapped.
   */
  void assemble(Product product, int from, int to, Entries entries) {
    for (int cell = from; cell < to; cell++) {
      double factor = product.ofSlopes ? Math.signum(planes[cell + 1] - planes[cell]) : width(cell);
      for (int i = 0; i <= product.rowDegree(); i++) {
        for (int k = 0; k <= product.degree(); k++) {
          entries.add(
              (cell - from) * product.rowDegree() + i,
              (cell - from) * product.degree() + k,
              factor * product.reference[i][k]);
        }
      }
    }
  }

  /** Whether no fluid can leave along it, given where the velocity along it is held. */
  boolean isClosed(Held along) {
    return periodic || (along.low() && along.high());
  }

  /** Visits the whole axis's mass matrix, with an infinite entry at each held end. */
  void assembleMass(int degree, Held held, Entries entries) {
    int last = size(degree) - 1;
    assemble(Product.ofValues(degree, degree), entries);
    entries.add(0, 0, held.low() ? Double.POSITIVE_INFINITY : 0);
    entries.add(last, last, held.high() ? Double.POSITIVE_INFINITY : 0);
  }

  /** Visits the entries of the whole axis. */
  void assemble(Product product, Entries entries) {
    assemble(
        product,
        0,
        cells(),
        (row, column, value) ->
            entries.add(row % size(product.rowDegree()), column % size(product.degree()), value));
  }
}
