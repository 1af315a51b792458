package org.pycno.solver.diagnostics.front;

import java.util.Arrays;
import java.util.List;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.RealVector;
import org.hipparchus.util.MathArrays;
import org.pycno.solver.element.CellShape;
import org.pycno.solver.model.FrontTracking;

/**
 * How far a point lies from the lock, on one side of it. It is the distance from the centre where
 * there is one, and otherwise a plain coordinate.
 */
final class FrontCoordinate {
  private final boolean radial;
  private final boolean centered;
  private final int side;
  private final double[] center;

  /** The direction of travel or, for a radial current, the vertical. */
  private final double[] axis;

  /** {@code side} is 1, or −1 for the far side of the centre. */
  FrontCoordinate(FrontTracking tracking, List<Double> gravity, int side) {
    this.side = side;
    radial = tracking.isRadial();
    centered = !tracking.center().isEmpty();
    center = padded(tracking.center(), gravity.size());
    RealVector direction =
        new ArrayRealVector(padded(radial ? gravity : tracking.axis(), gravity.size()));
    axis = (direction.getNorm() > 0 ? direction.unitVector() : direction).toArray();
  }

  private static double[] padded(List<Double> entries, int length) {
    return Arrays.copyOf(entries.stream().mapToDouble(entry -> entry).toArray(), length);
  }

  /** NaN on the other side of the centre. */
  double at(CellShape cell, double[] xi) {
    double along = 0;
    double square = 0;
    for (int i = 0; i < axis.length; i++) {
      double offset = cell.position(xi, i) - center[i];
      along += offset * axis[i];
      square += offset * offset;
    }
    if (radial) {
      return Math.sqrt(Math.max(0, square - along * along));
    }
    return centered && side * along < 0 ? Double.NaN : side * along;
  }

  /** The position that users are shown: a radius, or the coordinate along the axis. */
  double position(double distance) {
    return radial ? distance : side * distance + MathArrays.linearCombination(center, axis);
  }

  /** The direction in which the depth is measured: gravity's, less any part along the channel. */
  List<Double> downwards(List<Double> gravity) {
    RealVector g = new ArrayRealVector(padded(gravity, axis.length));
    RealVector along = new ArrayRealVector(axis);
    RealVector across = radial ? g : g.subtract(along.mapMultiply(along.dotProduct(g)));
    RealVector down = across.getNorm() > 1e-9 * g.getNorm() ? across : g;
    return Arrays.stream(down.unitVector().toArray()).boxed().toList();
  }
}
