package org.pycno.solver.box;

import java.util.Arrays;
import java.util.function.IntPredicate;
import org.hipparchus.linear.QRDecomposition;
import org.hipparchus.linear.RealMatrix;
import org.pycno.solver.boundary.Boundaries;
import org.pycno.solver.boundary.BoundaryCondition;
import org.pycno.solver.element.Modes;

/**
 * Orthonormal bases along one axis of a box, in which the divergence is diagonal: pressure mode m
 * meets only mode m of the velocity along the axis, with the factor {@code wavenumbers[m]}, and
 * only mode m of a velocity across it, with the factor 1.
 */
@SuppressWarnings("ArrayRecordComponent")
public record AxisModes(
    RealMatrix along, RealMatrix across, RealMatrix pressure, double[] wavenumbers) {
  public static AxisModes of(
      BoxAxis axis, Boundaries boundaries, int velocityDegree, int pressureDegree) {
    IntPredicate closed = end -> !boundaries.get(end).fixesPressureLevel();
    RealMatrix normal = axis.orthonormal(velocityDegree, closed);
    RealMatrix tangential =
        axis.orthonormal(
            velocityDegree,
            closed.and(
                end -> boundaries.get(end).hold() != BoundaryCondition.Hold.NORMAL_COMPONENT));
    RealMatrix divergence = axis.divergence(pressureDegree, velocityDegree).multiply(normal);
    RealMatrix overlap = axis.mass(pressureDegree, velocityDegree).multiply(tangential);
    Modes modes =
        Modes.of(divergence.multiplyTransposed(divergence), overlap.multiplyTransposed(overlap));
    double[] wavenumbers = modes.values().map(square -> Math.sqrt(Math.abs(square))).toArray();
    // Between closed ends the first mode is the constant, which pushes nothing.
    int idle = axis.hasOnly(closed) ? 1 : 0;
    Arrays.fill(wavenumbers, 0, idle, 0);
    return new AxisModes(
        normal.multiply(completed(divergence.transposeMultiply(modes.vectors()), idle)),
        tangential.multiply(completed(overlap.transposeMultiply(modes.vectors()), 0)),
        modes.vectors(),
        wavenumbers);
  }

  /** An orthogonal matrix that starts with these columns, normalised, but for the first few. */
  private static RealMatrix completed(RealMatrix columns, int idle) {
    int count = columns.getColumnDimension() - idle;
    QRDecomposition factors =
        new QRDecomposition(
            columns.getSubMatrix(0, columns.getRowDimension() - 1, idle, idle + count - 1));
    RealMatrix basis = factors.getQ().copy();
    for (int k = 0; k < count; k++) {
      basis.setColumnVector(
          idle + k,
          factors
              .getQ()
              .getColumnVector(k)
              .mapMultiply(Math.signum(factors.getR().getEntry(k, k))));
    }
    for (int k = 0; k < idle; k++) {
      basis.setColumnVector(k, factors.getQ().getColumnVector(count + k));
    }
    return basis;
  }
}
