package org.pycno.solver.element;

import org.hipparchus.util.CombinatoricsUtils;
import org.pycno.partition.cell.NodeLayout;
import org.pycno.partition.cell.ReferenceCell;
import org.pycno.partition.cell.Simplex;

/** Each function is a product of Silvester's polynomials, one in each barycentric coordinate. */
final class SimplexBasis extends LagrangeBasis {
  SimplexBasis(NodeLayout layout) {
    super(layout);
  }

  @Override
  double evaluate(int node, double[] xi, int axis) {
    return axis == VALUE
        ? product(node, xi, VALUE)
        : product(node, xi, axis + 1) - product(node, xi, 0);
  }

  @Override
  double bernstein(int node, double[] xi) {
    double value = CombinatoricsUtils.factorialDouble(layout().degree());
    for (int corner = 0; corner < layout().cell().corners(); corner++) {
      int power = Simplex.weight(layout(), node, corner);
      value *=
          Math.pow(layout().cell().clearance(corner, xi), power)
              / CombinatoricsUtils.factorialDouble(power);
    }
    return value;
  }

  /** A function's value, or its derivative in one corner's barycentric coordinate. */
  private double product(int node, double[] xi, int differentiatedCorner) {
    ReferenceCell cell = layout().cell();
    int degree = layout().degree();
    double product = 1;
    for (int corner = 0; corner < cell.corners(); corner++) {
      double barycentric = cell.clearance(corner, xi);
      double value = 1;
      double slope = 0;
      for (int i = 0, end = Simplex.weight(layout(), node, corner); i < end; i++) {
        double factor = (degree * barycentric - i) / (i + 1);
        slope = slope * factor + value * degree / (i + 1);
        value *= factor;
      }
      product *= corner == differentiatedCorner ? slope : value;
    }
    return product;
  }
}
