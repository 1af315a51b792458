package org.pycno.solver.form;

import java.util.IdentityHashMap;
import org.pycno.partition.cell.ReferenceCell;

/** Works out the degrees of expressions on a cell. */
final class PolynomialDegree {

  private final ReferenceCell cell;
  private final IdentityHashMap<Expr, Integer> known = new IdentityHashMap<>();

  PolynomialDegree(ReferenceCell cell) {
    this.cell = cell;
  }

  int expression(Expr scalar) {
    if (!(scalar instanceof Expr.Operation operation)) {
      return leaf(scalar);
    }
    Integer degree = known.get(scalar);
    if (degree == null) {
      int left = expression(operation.left());
      int right = expression(operation.right());
      degree = operation.operator().degree(left, right);
      known.put(scalar, degree);
    }
    return degree;
  }

  private int leaf(Expr scalar) {
    if (scalar instanceof Expr.Value value) {
      return value.field().space().degree();
    } else if (scalar instanceof Expr.Derivative derivative) {
      return cell.derivativeDegree(derivative.field().space().degree());
    } else if (scalar instanceof Expr.Moment moment) {
      return moment.degree();
    } else if (scalar instanceof Expr.Coordinate || scalar instanceof Expr.Offset) {
      return 1;
    }
    return scalar instanceof Expr.Sampled ? Arithmetic.SMOOTH_DEGREE : 0;
  }
}
