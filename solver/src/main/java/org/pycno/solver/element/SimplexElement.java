package org.pycno.solver.element;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Arrays;
import org.pycno.partition.cell.NodeLayout;
import org.pycno.partition.cell.ReferenceCell;

/**
 * Polynomials of a total degree, with the rules of Xiao and Gimbutas, Comput. Math. Appl. 59 (2010)
 * 663-676.
 */
record SimplexElement(ReferenceCell cell) implements Element {
  /** The flow equations reach this bound at degree 4; only a user's function can pass it. */
  private static final int HIGHEST_DEGREE = 15;

  @Override
  public LagrangeBasis basis(int degree) {
    return new SimplexBasis(cell.nodes(degree));
  }

  @Override
  public Quadrature rule(int degree) {
    return onSimplex(cell.dimension(), degree);
  }

  @Override
  public Quadrature facetRule(int degree) {
    return onSimplex(cell.dimension() - 1, degree);
  }

  @Override
  public Quadrature nodes(int degree) {
    NodeLayout nodes = cell.nodes(degree);
    return new Quadrature(nodes.positions(), new double[nodes.size()]);
  }

  @Override
  public double traceConstant(int degree) {
    return degree * (degree + cell.dimension()) / (double) cell.dimension();
  }

  @Override
  public double relativeCost() {
    return 1;
  }

  @Override
  public String letter() {
    return "P";
  }

  private static Quadrature onSimplex(int dimension, int degree) {
    if (dimension == 1) {
      return Quadrature.gauss(degree);
    }

    String table = dimension == 2 ? "triangle.csv" : "tetrahedron.csv";
    String prefix = Math.max(1, Math.min(degree, HIGHEST_DEGREE)) + ",";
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
}
