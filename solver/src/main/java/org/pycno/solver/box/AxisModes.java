package org.pycno.solver.box;

import java.util.Arrays;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.pycno.solver.boundary.Boundaries;
import org.pycno.solver.element.Modes;
import org.pycno.solver.model.Degrees;

/**
 * A basis of the pressure along one axis in which both its factors of B M⁻¹ Bᵀ are diagonal: that
 * of the velocity along the axis, and that of a velocity across it.
 *
 * @param basis with a column for each mode
 */
record AxisModes(RealMatrix basis, double[] along, double[] across) {
  /**
   * A mode that no velocity across the axis can feel, which only a single cell between walls has,
   * comes out below this.
   */
  private static final double UNFELT = 1e-12;

  static AxisModes of(BoxAxis axis, Degrees k, Boundaries boundaries) {
    BoxAxis.Held closed = axis.heldVelocity(boundaries, true);
    RealMatrix along =
        schurComplement(axis, BoxAxis.Product.ofSlopes(k.pressure(), k.velocity()), closed);
    RealMatrix across =
        schurComplement(
            axis,
            BoxAxis.Product.ofValues(k.pressure(), k.velocity()),
            axis.heldVelocity(boundaries, false));
    // Either may be singular, but not their sum. The weight keeps the first from swamping the
    // second.
    double weight =
        Math.pow(
            0.1 * IntStream.range(0, axis.cells()).mapToDouble(axis::width).min().orElseThrow(), 2);
    Modes modes = Modes.of(along, across.add(along.scalarMultiply(weight)));
    double[] squares = modes.values().toArray();
    if (axis.isClosed(closed)) {
      // The first mode is the constant, which pushes nothing.
      squares[0] = 0;
    }
    return new AxisModes(
        modes.vectors(),
        squares,
        Arrays.stream(squares)
            .map(square -> 1 - weight * square)
            .map(rest -> rest < UNFELT ? 0 : rest)
            .toArray());
  }

  private static RealMatrix schurComplement(
      BoxAxis axis, BoxAxis.Product product, BoxAxis.Held held) {
    int size = axis.size(product.degree());
    Consumer<BoxAxis.Entries> mass = entries -> axis.assembleMass(product.degree(), held, entries);
    Elimination pattern = new Elimination(size, mass);
    double[] factors = pattern.matrix(mass);
    pattern.factor(factors);
    double[][] responses = new double[axis.size(product.rowDegree())][size];
    axis.assemble(product, (row, column, value) -> responses[row][column] += value);
    Arrays.stream(responses).forEach(response -> pattern.solve(factors, response));
    double[][] complement = new double[responses.length][responses.length];
    axis.assemble(
        product,
        (row, column, value) -> {
          for (int other = 0; other < responses.length; other++) {
            complement[row][other] += value * responses[other][column];
          }
        });
    return MatrixUtils.createRealMatrix(complement);
  }
}
