package org.pycno.solver.element;

import java.util.Arrays;
import org.hipparchus.analysis.integration.gauss.LegendreRuleFactory;
import org.hipparchus.util.Pair;
import org.jspecify.annotations.Nullable;
import org.pycno.partition.cell.NodeLayout;
import org.pycno.partition.cell.ReferenceCell;

/**
 * Points of a reference cell, with positive weights.
 *
 * @param points reference coordinates, as [point][axis]
 * @param line the rule on (0, 1) that this one repeats along each axis of a brick, if it does
 */
public record Quadrature(double[][] points, double[] weights, @Nullable Quadrature line) {
  /** It remembers the rules that it has worked out. */
  private static final LegendreRuleFactory GAUSS = new LegendreRuleFactory();

  public Quadrature(double[][] points, double[] weights) {
    this(points, weights, null);
  }

  /** A layout's nodes, as points at which to evaluate only: their weights are zero. */
  public static Quadrature atNodes(NodeLayout nodes) {
    return Element.of(nodes.cell()).nodes(nodes.degree());
  }

  /**
   * The smallest rule that integrates every polynomial of this degree exactly. Its weights sum to
   * the cell's volume.
   */
  public static Quadrature exactTo(ReferenceCell cell, int degree) {
    return Element.of(cell).rule(degree);
  }

  /** The same for one facet of the cell. Its weights sum to one. */
  public static Quadrature onFacet(ReferenceCell cell, int facet, int degree) {
    int dimension = cell.dimension();
    int[] corners = cell.cornersOf(facet);
    Quadrature flat = Element.of(cell).facetRule(degree);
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

  /** This rule on (0, 1) along each axis, with the first axis slowest. */
  Quadrature power(int dimension) {
    double[][] points = new double[(int) Math.pow(size(), dimension)][dimension];
    double[] weights = new double[points.length];
    for (int point = 0; point < points.length; point++) {
      weights[point] = 1;
      for (int axis = dimension - 1, rest = point; axis >= 0; axis--, rest /= size()) {
        points[point][axis] = this.points[rest % size()][0];
        weights[point] *= this.weights[rest % size()];
      }
    }
    return new Quadrature(points, weights, this);
  }

  /** Gauss's rule on (0, 1). */
  public static Quadrature gauss(int degree) {
    Pair<double[], double[]> rule = GAUSS.getRule(degree / 2 + 1);
    return new Quadrature(
        Arrays.stream(rule.getFirst())
            .mapToObj(x -> new double[] {x / 2 + 0.5})
            .toArray(double[][]::new),
        Arrays.stream(rule.getSecond()).map(weight -> weight / 2).toArray());
  }
}
