package org.pycno.solver.element;

import static org.hipparchus.util.CombinatoricsUtils.factorialDouble;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.pycno.partition.cell.Simplex;

class ElementTest {
  @Property(seed = "1", tries = 200)
  void rulesIntegrateMonomialsAsDirichletsFormulaSays(
      @ForAll @IntRange(min = 2, max = 3) int dimension,
      @ForAll @IntRange(min = 1, max = 15) int degree,
      @ForAll long seed) {
    int[] powers = new int[dimension];
    new Random(seed).ints(degree, 0, dimension).forEach(axis -> powers[axis]++);
    Quadrature rule = Quadrature.exactTo(new Simplex(dimension), degree);
    double sum = 0;
    for (int point = 0; point < rule.size(); point++) {
      double term = rule.weights()[point];
      for (int axis = 0; axis < dimension; axis++) {
        term *= Math.pow(rule.points()[point][axis], powers[axis]);
      }
      sum += term;
    }
    double exact =
        Arrays.stream(powers).mapToDouble(p -> factorialDouble(p)).reduce(1, (a, b) -> a * b)
            / factorialDouble(degree + dimension);
    assertEquals(exact, sum, 1e-13 * exact);
  }

  @Property(seed = "2", tries = 100)
  void basesReproducePolynomialsAndTheirDerivatives(
      @ForAll @IntRange(min = 2, max = 3) int dimension,
      @ForAll @IntRange(min = 1, max = 4) int degree,
      @ForAll long seed) {
    Random random = new Random(seed);
    double[] slope = random.doubles(dimension, -1, 1).toArray();
    ToDoubleFunction<double[]> linear = x -> 0.5 + dot(slope, x);
    LagrangeBasis basis = LagrangeBasis.of(new Simplex(dimension), degree);
    double[] nodal =
        Arrays.stream(basis.nodes())
            .mapToDouble(x -> Math.pow(linear.applyAsDouble(x), degree))
            .toArray();
    double[][] point = {random.doubles(dimension, 0, 0.3).toArray()};
    double there = linear.applyAsDouble(point[0]);
    assertEquals(Math.pow(there, degree), dot(basis.values(point)[0], nodal), 1e-13);
    for (int axis = 0; axis < dimension; axis++) {
      assertEquals(
          degree * slope[axis] * Math.pow(there, degree - 1),
          dot(basis.derivatives(point, axis)[0], nodal),
          1e-12);
    }
  }

  private static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }
}
