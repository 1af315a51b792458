package org.pycno.solver.form;

import java.util.IdentityHashMap;
import org.pycno.partition.cell.ReferenceCell;

/** Works out the degrees of expressions on a cell. */
final class PolynomialDegree {
  /** A user's function is integrated as if it were a polynomial of this degree. */
  private static final int SAMPLED_DEGREE = 3;

  private final ReferenceCell cell;
  private final IdentityHashMap<Scalar, Integer> known = new IdentityHashMap<>();

  PolynomialDegree(ReferenceCell cell) {
    this.cell = cell;
  }

  int expression(Scalar scalar) {
    if (!(scalar instanceof Scalar.Operation operation)) {
      return leaf(scalar);
    }
    Integer degree = known.get(scalar);
    if (degree == null) {
      int left = expression(operation.left());
      int right = expression(operation.right());
      degree =
          operation.operator() == Scalar.Operator.MULTIPLY ? left + right : Math.max(left, right);
      known.put(scalar, degree);
    }
    return degree;
  }

  private int leaf(Scalar scalar) {
    if (scalar instanceof Scalar.Value value) {
      return value.field().space().degree();
    } else if (scalar instanceof Scalar.Derivative derivative) {
      return cell.derivativeDegree(derivative.field().space().degree());
    } else if (scalar instanceof Scalar.Moment moment) {
      return moment.degree();
    } else if (scalar instanceof Scalar.Coordinate || scalar instanceof Scalar.Offset) {
      return 1;
    }
    return scalar instanceof Scalar.Sampled ? SAMPLED_DEGREE : 0;
  }
}
