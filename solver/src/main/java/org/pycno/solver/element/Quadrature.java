package org.pycno.solver.element;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Arrays;
import org.hipparchus.analysis.integration.gauss.LegendreRuleFactory;
import org.hipparchus.util.Pair;
import org.jspecify.annotations.Nullable;
import org.pycno.partition.cell.Brick;
import org.pycno.partition.cell.NodeLayout;
import org.pycno.partition.cell.ReferenceCell;

/**
 * Points of a reference cell, with positive weights. The rules for simplices are those of Xiao and
 * Gimbutas, Comput. Math. Appl. 59 (2010) 663-676.
 *
 * @param points reference coordinates, as [point][axis]
 * @param line the rule on (0, 1) that this one repeats along each axis of a brick, if it does
 */
public record Quadrature(double[][] points, double[] weights, @Nullable Quadrature line) {
  /** It remembers the rules that it has worked out. */
  private static final LegendreRuleFactory GAUSS = new LegendreRuleFactory();

  /** The same as {@link #HIGHEST_DEGREE}, along each axis of a brick. */
  private static final int HIGHEST_BRICK_DEGREE = 17;

  /** The flow equations reach this bound at degree 4; only a user's function can pass it. */
  private static final int HIGHEST_DEGREE = 15;

  public Quadrature(double[][] points, double[] weights) {
    this(points, weights, null);
  }

  /** A layout's nodes, as points at which to evaluate only: their weights are zero. */
  public static Quadrature atNodes(NodeLayout nodes) {
    if (nodes.cell() instanceof Brick brick) {
      return power(
          new Quadrature(
              new Brick(1).nodes(nodes.degree()).positions(), new double[nodes.degree() + 1]),
          brick.dimension());
    }
    return new Quadrature(nodes.positions(), new double[nodes.size()]);
  }

  /**
   * The smallest rule that integrates every polynomial of this degree exactly. Its weights sum to
   * the cell's volume.
   */
  public static Quadrature exactTo(ReferenceCell cell, int degree) {
    return cell instanceof Brick
        ? onBrick(cell.dimension(), degree)
        : onSimplex(cell.dimension(), degree);
  }

  /** The same for one facet of the cell. Its weights sum to one. */
  public static Quadrature onFacet(ReferenceCell cell, int facet, int degree) {
    int dimension = cell.dimension();
    int[] corners = cell.cornersOf(facet);
    Quadrature flat =
        cell instanceof Brick ? onBrick(dimension - 1, degree) : onSimplex(dimension - 1, degree);
    double area = Arrays.stream(flat.weights).sum();
    double[][] points = new double[flat.size()][dimension];
    for (int point = 0; point < points.length; point++) {
      for (int axis = 0; axis < dimension; axis++) {
        int origin = cell.cornerStep(corners[0], axis);
        points[point][axis] = origin;
        for (int k = 1; k < dimension; k++) {
          points[point][axis] +=
              flat.points[point][k - 1] * (cell.cornerStep(corners[k], axis) - origin);
        }
      }
    }
    return new Quadrature(points, Arrays.stream(flat.weights).map(w -> w / area).toArray());
  }

  public int size() {
    return weights.length;
  }

  private static Quadrature onBrick(int dimension, int degree) {
    return power(onLine(Math.min(degree, HIGHEST_BRICK_DEGREE)), dimension);
  }

  /** A rule along each axis, with the first axis slowest. */
  private static Quadrature power(Quadrature line, int dimension) {
    double[][] points = new double[(int) Math.pow(line.size(), dimension)][dimension];
    double[] weights = new double[points.length];
    for (int point = 0; point < points.length; point++) {
      weights[point] = 1;
      for (int axis = dimension - 1, rest = point; axis >= 0; axis--, rest /= line.size()) {
        points[point][axis] = line.points[rest % line.size()][0];
        weights[point] *= line.weights[rest % line.size()];
      }
    }
    return new Quadrature(points, weights, line);
  }

  /** Gauss's rule on (0, 1). */
  private static Quadrature onLine(int degree) {
    Pair<double[], double[]> rule = GAUSS.getRule(degree / 2 + 1);
    return new Quadrature(
        Arrays.stream(rule.getFirst())
            .mapToObj(x -> new double[] {x / 2 + 0.5})
            .toArray(double[][]::new),
        Arrays.stream(rule.getSecond()).map(weight -> weight / 2).toArray());
  }

  private static Quadrature onSimplex(int dimension, int degree) {
    if (dimension == 1) {
      return onLine(degree);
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
