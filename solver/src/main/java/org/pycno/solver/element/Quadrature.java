package org.pycno.solver.element;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Arrays;

/**
 * A positive-weight rule on the unit simplex, from Xiao and Gimbutas, Comput. Math. Appl. 59 (2010)
 * 663-676.
 */
public final class Quadrature {
  public static final int HIGHEST_DEGREE = 15;

  private final double[][] points;
  private final double[] weights;

  private Quadrature(double[][] points, double[] weights) {
    this.points = points;
    this.weights = weights;
  }

  /** Points at which to evaluate only: their weights are zero. */
  public static Quadrature at(double[][] points) {
    return new Quadrature(points, new double[points.length]);
  }

  /** The smallest rule that integrates every polynomial of this degree exactly. */
  public static Quadrature exactTo(int dimension, int degree) {
    if (degree > HIGHEST_DEGREE) {
      throw new IllegalArgumentException("no quadrature rule of degree " + degree);
    }
    String table = dimension == 2 ? "triangle.csv" : "tetrahedron.csv";
    String prefix = Math.max(1, degree) + ",";
    try (InputStream stream = requireNonNull(Quadrature.class.getResourceAsStream(table))) {
      double[][] rows =
          new String(stream.readAllBytes(), UTF_8)
              .lines()
              .filter(line -> line.startsWith(prefix))
              .map(
                  line -> Arrays.stream(line.split(",")).mapToDouble(Double::parseDouble).toArray())
              .toArray(double[][]::new);
      return new Quadrature(
          Arrays.stream(rows)
              .map(row -> Arrays.copyOfRange(row, 1, dimension + 1))
              .toArray(double[][]::new),
          Arrays.stream(rows).mapToDouble(row -> row[dimension + 1]).toArray());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public int size() {
    return weights.length;
  }

  /** Reference coordinates, as [point][axis]. */
  public double[][] points() {
    return points;
  }

  /** Sums to the volume of the unit simplex. */
  public double[] weights() {
    return weights;
  }
}
