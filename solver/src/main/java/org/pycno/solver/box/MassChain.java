package org.pycno.solver.box;

import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.pycno.solver.element.LagrangeBasis;

/**
 * An axis's mass matrix with each cell's inner nodes eliminated, which leaves a chain of vertices.
 * A load at one vertex is felt at the next with a factor below 1/(degree + 1), so after some twenty
 * cells it is lost in round-off.
 */
final class MassChain {
  /** A factor below this is round-off. */
  static final double NEGLIGIBLE = 1e-17;

  /** Even for linear elements, so many cells shield a vertex from all beyond them. */
  private static final int HORIZON = 60;

  private final BoxAxis axis;
  private final BoxAxis.Held held;

  /** What is left of a unit cell's matrix, on and off the diagonal. */
  private final double own;

  private final double mutual;

  MassChain(BoxAxis axis, int degree, BoxAxis.Held held) {
    this.axis = axis;
    this.held = held;
    int[] ends = {0, degree};
    RealMatrix condensed =
        MatrixUtils.inverse(
            MatrixUtils.inverse(LagrangeBasis.onLine(degree).mass()).getSubMatrix(ends, ends));
    own = condensed.getEntry(0, 0);
    mutual = condensed.getEntry(0, 1);
  }

  /**
   * What the cells on one side of a vertex, −1 or 1, add to its diagonal entry once they are
   * eliminated. It is infinite at a held end.
   */
  double massBeyond(int vertex, int side) {
    int count =
        axis.periodic() ? HORIZON : Math.min(HORIZON, side > 0 ? axis.cells() - vertex : vertex);
    double mass =
        count < HORIZON && (side > 0 ? held.high() : held.low()) ? Double.POSITIVE_INFINITY : 0;
    for (int i = count - 1; i >= 0; i--) {
      double width = widthBeside(vertex + i * side, side);
      mass = width * (own - width * mutual * mutual / (width * own + mass));
    }
    return mass;
  }

  /**
   * The value at the next vertex on one side, as a share of that at this one, if there is no load
   * on that side.
   */
  double transmission(int vertex, int side) {
    double width = widthBeside(vertex, side);
    return -width * mutual / (width * own + massBeyond(vertex + side, side));
  }

  private double widthBeside(int vertex, int side) {
    return axis.width(side > 0 ? vertex : vertex - 1);
  }

  /**
   * What is left of the matrix at the held ends, once all else is eliminated: the low end's entry,
   * the high end's, and that between them.
   */
  double[] atHeldEnds() {
    double low = own * axis.width(0);
    double high = low;
    double between = mutual * axis.width(0);
    for (int cell = 1; cell < axis.cells(); cell++) {
      double width = axis.width(cell);
      double pivot = high + own * width;
      low -= between * between / pivot;
      high = width * (own - width * mutual * mutual / pivot);
      between = Math.abs(between) < NEGLIGIBLE * low ? 0 : -between * mutual * width / pivot;
    }
    return new double[] {
      held.low() ? low - (held.high() ? 0 : between * between / high) : 0,
      held.high() ? high - (held.low() ? 0 : between * between / low) : 0,
      held.low() && held.high() ? between : 0
    };
  }
}
