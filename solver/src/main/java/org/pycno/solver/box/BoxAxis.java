package org.pycno.solver.box;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.pycno.partition.cell.Axes;
import org.pycno.partition.mesh.Box;
import org.pycno.solver.domain.Domain;
import org.pycno.solver.element.LagrangeBasis;
import org.pycno.solver.element.Modes;

/** One axis of a box of bricks, with the matrices of its one-dimensional spaces. */
public final class BoxAxis {
  private final double[] planes;
  private final boolean periodic;

  /** The numbers of the boundaries at its low and its high end; none if it is periodic. */
  private final List<Integer> ends;

  public BoxAxis(Domain domain, int axis) {
    planes = ((Box) domain.mesh().source()).planes(axis);
    periodic = domain.mesh().periodic(axis);
    int low = domain.mesh().boundaryNames().indexOf(Axes.name(axis) + "min");
    ends = periodic ? List.of() : List.of(low, low + 1);
  }

  /** The integrals of the functions of one degree (rows) times those of another. */
  RealMatrix mass(int rowDegree, int degree) {
    return assemble(
        LagrangeBasis.onLine(rowDegree).timesValuesOf(LagrangeBasis.onLine(degree)), Math::abs);
  }

  /** The same with the derivatives of the columns' functions. */
  RealMatrix divergence(int rowDegree, int degree) {
    return assemble(
        LagrangeBasis.onLine(rowDegree).timesSlopesOf(LagrangeBasis.onLine(degree)), Math::signum);
  }

  /** The largest eigenvalue of −d²/dx² in any one cell, which bounds that of the whole axis. */
  public double stiffest(int degree) {
    LagrangeBasis edge = LagrangeBasis.onLine(degree);
    double narrowest =
        IntStream.range(1, planes.length)
            .mapToDouble(i -> Math.abs(planes[i] - planes[i - 1]))
            .min()
            .orElseThrow();
    return Modes.of(edge.stiffness(), edge.mass()).values().getMaxValue() / (narrowest * narrowest);
  }

  /** Whether both ends are such, or there are none. */
  boolean hasOnly(IntPredicate kind) {
    return ends.stream().allMatch(kind::test);
  }

  /** An orthonormal basis of the functions of a degree that vanish at the held ends, as columns. */
  public RealMatrix orthonormal(int degree, IntPredicate held) {
    int size = size(degree);
    int first = !periodic && held.test(ends.get(0)) ? 1 : 0;
    int last = size - (!periodic && held.test(ends.get(1)) ? 2 : 1);
    RealMatrix basis = MatrixUtils.createRealMatrix(size, last - first + 1);
    basis.setSubMatrix(
        Modes.whitening(mass(degree, degree).getSubMatrix(first, last, first, last)).getData(),
        first,
        0);
    return basis;
  }

  private int size(int degree) {
    return degree * (planes.length - 1) + (periodic ? 0 : 1);
  }

  private RealMatrix assemble(RealMatrix reference, DoubleUnaryOperator factorOfWidth) {
    int rowDegree = reference.getRowDimension() - 1;
    int degree = reference.getColumnDimension() - 1;
    RealMatrix sum = MatrixUtils.createRealMatrix(size(rowDegree), size(degree));
    for (int cell = 0; cell < planes.length - 1; cell++) {
      double factor = factorOfWidth.applyAsDouble(planes[cell + 1] - planes[cell]);
      for (int i = 0; i <= rowDegree; i++) {
        for (int k = 0; k <= degree; k++) {
          sum.addToEntry(
              (cell * rowDegree + i) % size(rowDegree),
              (cell * degree + k) % size(degree),
              factor * reference.getEntry(i, k));
        }
      }
    }
    return sum;
  }
}
