package org.pycno.solver.element;

import java.util.Optional;
import org.hipparchus.util.CombinatoricsUtils;
import org.pycno.partition.cell.NodeLayout;

/** Each function is a product of Lagrange polynomials, one along each axis. */
final class BrickBasis extends LagrangeBasis {
  BrickBasis(NodeLayout layout) {
    super(layout);
  }

  @Override
  public Optional<LagrangeBasis> line() {
    return Optional.of(onLine(layout().degree()));
  }

  @Override
  double evaluate(int node, double[] xi, int axis) {
    NodeLayout nodes = layout();
    double product = 1;
    for (int k = 0; k < nodes.cell().dimension(); k++) {
      double value = 1;
      double slope = 0;
      for (int other = 0; other <= nodes.degree(); other++) {
        if (other != nodes.step(node, k)) {
          double gap = nodes.position(node, k) - nodes.gridLine(other);
          double factor = (xi[k] - nodes.gridLine(other)) / gap;
          slope = slope * factor + value / gap;
          value *= factor;
        }
      }
      product *= k == axis ? slope : value;
    }
    return product;
  }

  @Override
  double bernstein(int node, double[] xi) {
    int degree = layout().degree();
    double product = 1;
    for (int axis = 0; axis < xi.length; axis++) {
      int power = layout().step(node, axis);
      product *=
          CombinatoricsUtils.binomialCoefficientDouble(degree, power)
              * Math.pow(xi[axis], power)
              * Math.pow(1 - xi[axis], degree - power);
    }
    return product;
  }
}
